package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;
import static java.util.Objects.requireNonNull;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.thread.Controlled;
import dev.snag.runtime.thread.Evidence;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One thread of an execution: what its present step has touched, and what it needs for its next.
 *
 * <p>Monitors have no hook on their exits. At each switch point the thread asks the JVM which of its monitors it still
 * holds, which is right however they were left.
 *
 * <p>Each thread has a virtual time of its own, which only its own sleeps and time-outs advance, and which travels
 * through shared locations like a Lamport clock. So threads that sleep side by side do not add up their sleeps.
 */
public final class ScheduledThread implements Controlled {
    public static final long NEVER = Long.MAX_VALUE;

    /** Turns of a loop, or accesses that are no switch points, after which it steps aside. */
    private static final int LONG_STEP = 10_000;

    /** Steps that an abandoned thread may take in its {@code finally} blocks before it is thrown at again. */
    private static final int GRACE = 1_000;

    /** A sleep is over once others have taken a step for each so many of its nanoseconds, within these bounds. */
    private static final long STEP_NANOS = 2_000;

    private static final long LEAST_SLEEP_STEPS = 5_000;
    private static final long MOST_SLEEP_STEPS = 50_000;

    private static final long INTERRUPTED = Vm.offsetOf(Thread.class, "interrupted");

    public final int number;
    public final ThreadState thread;

    /** Set by the supervisor. */
    public boolean frozen;

    /** How many steps it has been given. */
    public int steps;

    /** The value of {@link #steps} when its running operation began, or -1 outside one. */
    public int operationStart = -1;

    public final Execution execution;
    final Baton baton;
    public final Readiness readiness = new Readiness();
    public final Footprint footprint = new Footprint();
    public final SpinDetector spins = new SpinDetector();
    public final Map<Integer, int[]> draws = new HashMap<>();
    public Memory memory;

    public long now;

    public boolean begun;
    public boolean ended;

    /** Its next switch point is left out, because it has only just had one. */
    public boolean justPaused;

    /** The execution's count of steps at its latest, and of changes when it last stepped aside. */
    public long lastStep;

    public long changesSeen;

    /** It has stepped aside at its present switch point. */
    public boolean aside;

    public int passedOver;

    /** The location that its next step begins with, or -1 if that is not known. */
    public int intended = -1;

    public boolean intendsToWrite;

    /** It swallows whatever is thrown to unwind it, so it will never end. */
    public volatile boolean isParkedForGood;

    /** Since another thread last ran. */
    public int clockReads;

    public @Nullable AtomicUpdate update;

    public volatile boolean abandoned;

    public final Absence absence = new Absence();

    /** How deep a guest is in the project's methods, from the one that brought it here. Zero for every other thread. */
    public int guestDepth;

    private final List<Resource> monitors = new ArrayList<>();
    private @Nullable StepSite site;

    private long signature;
    private boolean changed;
    private int work;
    private int thrown;
    private int spared;

    ScheduledThread(Execution execution, int number, ThreadState thread) {
        this.execution = execution;
        this.number = number;
        this.thread = thread;
        this.baton = new Baton(thread.thread);
        this.memory = execution.memory;
    }

    /** Null unless the thread is running the code under exploration. */
    public static @Nullable ScheduledThread running(ThreadState thread) {
        if (thread.muted
                || !(thread.controlled instanceof ScheduledThread scheduled)
                || !scheduled.begun
                || scheduled.ended) {
            return null;
        }
        if (scheduled.absence.end()) {
            scheduled.comeBack();
        }
        return scheduled.ended ? null : scheduled;
    }

    /** As {@link #running}, but null too where the JDK is using {@code object} for ends of its own. */
    public static @Nullable ScheduledThread using(Object object, ThreadState thread) {
        ScheduledThread scheduled = running(thread);
        if (scheduled == null || scheduled.memory.isApplications(object)) {
            return scheduled;
        }
        if (!CallChain.isApplications(thread)) {
            return null;
        }
        scheduled.memory.of(object).isApplications = true;
        return scheduled;
    }

    /** Null if that is no thread of this execution. */
    @Nullable
    public ScheduledThread fellow(@Nullable Object other) {
        ThreadState state = other instanceof Thread known ? Threads.find(known) : null;
        return state != null
                        && state.controlled instanceof ScheduledThread scheduled
                        && scheduled.execution == execution
                ? scheduled
                : null;
    }

    /** Tells apart the places where it can pause, whatever their lines. */
    public int point() {
        return site == null ? 0 : site.key;
    }

    /** What the application's own instruction at this point does, if that is worth saying. */
    public String action() {
        return readiness.need == Need.MONITOR ? "enters a monitor" : site == null ? "" : site.action();
    }

    public boolean isBlocked() {
        return !ended && !readiness.canGoOn();
    }

    /** Whether it is running the initialiser, or has claimed its class. */
    boolean runs(@Nullable Initialization initialization) {
        if (thread.activity.isInitializing()) {
            for (Object work : thread.activity.work()) {
                if (work == initialization) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public LongSet knownRaces() {
        return execution.knownRaces;
    }

    @Override
    public void foundRace(Evidence race) {
        execution.races.post(race);
    }

    @Override
    public void foundNesting(Evidence nesting) {
        execution.nestings.post(nesting);
    }

    @Override
    public Thread.State state() {
        return ended ? Thread.State.TERMINATED : readiness.state();
    }

    public void touch(Object object, long offset, int how) {
        Resource.Location location = memory.at(object, offset);
        footprint.add(location.number, how);
        signature = Hashes.mix(signature, location.number);
        now = Math.max(now, location.time);
        if (how == Footprint.WRITES) {
            location.time = now;
            changed |= object != execution || offset != Memory.CLOCK;
        }
        if (location.isVariable && !abandoned) {
            Watch.touched(location, how, this);
        }
    }

    /** An access to a plain field that is no switch point. Another thread may still be polling it under a lock. */
    public void glance(Object object, long offset, int how) {
        if (!abandoned && execution.watchesPlainFields) {
            Watch.touched(memory.at(object, offset), how, this);
        }
    }

    /** A switch point before an access to this location. */
    public void stepTo(Object object, long offset, boolean writes, @Nullable StepSite at, long context) {
        intended = memory.at(object, offset).number;
        intendsToWrite = writes;
        step(at, context);
        intended = -1;
    }

    /** A switch point at which it could go on. */
    public void step(@Nullable StepSite at, long context) {
        if (abandoned) {
            work(LONG_STEP / GRACE);
        } else if (justPaused || !ScheduledCode.mayPreempt(thread)) {
            pass(Need.NOTHING, at);
            work(1);
        } else {
            pause(Need.NOTHING, at);
        }
        signature = Hashes.mix(signature, context + point());
    }

    /** Counts what is no switch point, so that every loop reaches one. */
    public void work(int amount) {
        work += amount;
        if (work >= LONG_STEP) {
            pause(Need.TURN, null);
        }
    }

    public void offerTurn() {
        if (abandoned || ScheduledCode.mayPreempt(thread)) {
            pause(Need.YIELD, null);
        } else {
            work(LONG_STEP / GRACE);
        }
    }

    /** Before it enters a monitor that it does not hold. */
    public void enter(Object monitor, @Nullable StepSite at) {
        work(1);
        Resource resource = memory.of(monitor);
        if ((resource.owner != null && resource.owner != this)
                || abandoned
                || (!justPaused && ScheduledCode.mayPreempt(thread))) {
            readiness.monitor = resource;
            intended = memory.at(monitor, Resource.MONITOR).number;
            intendsToWrite = true;
            pause(Need.MONITOR, at);
            intended = -1;
        } else {
            pass(Need.MONITOR, at);
        }
        claim(resource);
    }

    public void claim(Resource monitor) {
        touch(monitor.object, Resource.MONITOR, Footprint.WRITES);
        if (monitor.owner != this) {
            monitor.owner = this;
            monitors.add(monitor);
        }
    }

    /** Returns whether it was notified. */
    public boolean await(Object monitor, long until) {
        Resource resource = memory.of(monitor);
        claim(resource);
        monitors.remove(resource);
        resource.owner = null;
        resource.waiters.add(readiness);
        readiness.monitor = resource;
        baton.waitsOn = monitor;
        execution.noteWaitOn(monitor);
        block(Need.NOTIFICATION, until);
        resource.waiters.resume(readiness);
        claim(resource);
        return readiness.notified;
    }

    public void park(long until) {
        block(Need.PERMIT, until);
        readiness.permit = false;
        touch(thread.thread, Resource.PERMIT, Footprint.WRITES);
    }

    /** Under {@link Trait#STRICT_SLEEPS}, it lets others run until its time has come or it is interrupted. */
    public void sleep(long nanos) {
        execution.hasSlept = true;
        if (!execution.rules.has(Trait.STRICT_SLEEPS) || nanos == 0 || !ScheduledCode.mayPreempt(thread)) {
            offerTurn();
        } else if (!hasInterrupt()) {
            readiness.dueStep =
                    execution.steps + Math.min(Math.max(nanos / STEP_NANOS, LEAST_SLEEP_STEPS), MOST_SLEEP_STEPS);
            block(Need.TIME, after(nanos));
        }
    }

    public void join(ScheduledThread other) {
        if (!other.ended) {
            readiness.joined = other;
            block(Need.END, NEVER);
        }
        touch(other.thread.thread, Resource.LIFE, hasInterrupt() ? Footprint.READS : Footprint.FOLLOWS);
    }

    /** By another thread, while this one is paused. It can no longer be the one that a {@code notify} wakes. */
    public void interrupt() {
        if (absence.isAway()) {
            return;
        }
        readiness.interrupted = true;
        putInterruptAside();
        if (readiness.monitor != null && !execution.rules.has(Trait.FIRST_RULES)) {
            readiness.monitor.waiters.remove(readiness);
        }
    }

    void awaitInitialization(Initialization pending, ScheduledThread holder) {
        readiness.joined = holder;
        readiness.initialization = pending;
        block(Need.INITIALIZATION, NEVER);
    }

    public boolean hasInterrupt() {
        touch(thread.thread, Resource.INTERRUPT, Footprint.READS);
        return UNSAFE.getBooleanVolatile(thread.thread, INTERRUPTED);
    }

    /** While it is paused, or about to be. */
    public void putInterruptAside() {
        readiness.interrupted |= UNSAFE.getAndSetBoolean(thread.thread, INTERRUPTED, false);
    }

    /** The virtual time that lies so far ahead. A century is as good as never. */
    public long after(long nanos) {
        return nanos >= Execution.CENTURY - now ? NEVER : now + Math.max(0, nanos);
    }

    /** A new thread waits for its first step. */
    public void begin() {
        Muting.set(thread, true);
        baton.take();
        begun = true;
        resume();
        touch(thread.thread, Resource.LIFE, Footprint.FOLLOWS);
        justPaused = true;
    }

    /** The JVM takes a thread's own monitor to end it, and notifies those that wait on it. */
    public void end() {
        if (!abandoned) {
            enter(thread.thread, null);
            memory.of(thread.thread).waiters.notifyEach();
            touch(thread.thread, Resource.LIFE, Footprint.WRITES);
            Muting.set(thread, true);
            finishStep(Need.NOTHING);
            ended = true;
            execution.handOver(this);
            Muting.set(thread, false);
        }
    }

    /** A guest has left the project's code. */
    public void leave() {
        if (abandoned) {
            setFree();
            return;
        }
        Muting.set(thread, true);
        finishStep(Need.NOTHING);
        setFree();
        execution.handOver(this);
        Muting.set(thread, false);
    }

    /** Ends its step for it, on the controller's thread. */
    void stepOut(IntPredicate holdsMonitorWithHash) {
        for (int i = monitors.size() - 1; i >= 0; i--) {
            if (!holdsMonitorWithHash.test(System.identityHashCode(monitors.get(i).object))) {
                monitors.remove(i).owner = null;
            }
        }
        site = null;
        aside = false;
        readiness.need = Need.RETURN;
    }

    /** It may be anywhere in the JDK, so if it has been abandoned, it unwinds only from its next switch point. */
    private void comeBack() {
        Muting.set(thread, true);
        boolean wasInterrupted = UNSAFE.getAndSetBoolean(thread.thread, INTERRUPTED, false);
        requireNonNull(execution.outside).returned(this);
        if (!abandoned) {
            baton.take();
        }
        readiness.interrupted |= wasInterrupted;
        takeUp();
    }

    private void setFree() {
        ended = true;
        thread.controlled = null;
        // In place of any permit that the model or the baton has swallowed.
        UNSAFE.unpark(thread.thread);
    }

    /** Lets the strategy choose, and returns when this thread is chosen. */
    public void pause(Need next, @Nullable StepSite at) {
        if (abandoned) {
            if (!finishesInitializer(next)) {
                unwind();
            }
            return;
        }
        Muting.set(thread, true);
        try {
            site = at;
            putInterruptAside();
            finishStep(next);
            int initializers = thread.activity.isInitializing() ? 1 : 0;
            execution.initializers.countPaused(initializers);
            if (execution.handOver(this)) {
                spins.reset();
                clockReads = 0;
                baton.take();
            }
            execution.initializers.countPaused(-initializers);
        } catch (StackOverflowError tooDeep) {
            Muting.set(thread, false);
            throw tooDeep;
        }
        resume();
    }

    /** A class whose initialiser has thrown is broken for every later test, so a handler that unwinds may finish one. */
    private boolean finishesInitializer(Need next) {
        work = 0;
        return execution.rules.has(Trait.TEST)
                && guestDepth == 0
                && (next == Need.NOTHING || next == Need.MONITOR || next == Need.TURN || next == Need.YIELD)
                && thread.activity.isInitializing()
                && spared++ < GRACE;
    }

    private void pass(Need met, @Nullable StepSite at) {
        if (justPaused) {
            justPaused = false;
            site = at;
            readiness.need = met;
            Muting.set(thread, true);
            execution.supervisor.passed(this);
            readiness.need = Need.NOTHING;
            Muting.set(thread, false);
        }
    }

    private void block(Need next, long until) {
        readiness.deadline = until;
        if (until != NEVER && !abandoned && execution.rules.has(Trait.PRODUCT_TIMERS)) {
            Muting.set(thread, true);
            readiness.mayFireEarly = execution.supervisor.isProductTimer();
            Muting.set(thread, false);
        }
        readiness.mayFireEarly |= next == Need.TIME && execution.rules.has(Trait.EARLY_SLEEPS);
        touch(thread.thread, Resource.BLOCKAGE, Footprint.WRITES);
        pause(next, null);
        touch(thread.thread, Resource.BLOCKAGE, Footprint.WRITES);
        touch(thread.thread, Resource.INTERRUPT, Footprint.READS);
    }

    private void finishStep(Need next) {
        for (int i = monitors.size() - 1; i >= 0; i--) {
            if (!Thread.holdsLock(monitors.get(i).object)) {
                Resource left = monitors.remove(i);
                left.owner = null;
                touch(left.object, Resource.MONITOR, Footprint.WRITES);
            }
        }
        execution.changes += changed ? 1 : 0;
        boolean spinning = spins.stepped(signature, changed, next == Need.YIELD);
        readiness.need = next;
        aside = (next == Need.TURN || spinning) && readiness.canGoOn();
    }

    private void resume() {
        takeUp();
        if (abandoned) {
            unwind();
        }
    }

    private void takeUp() {
        execution.awaitDeath();
        UNSAFE.putBooleanVolatile(thread.thread, INTERRUPTED, readiness.interrupted);
        readiness.clear();
        baton.waitsOn = null;
        footprint.clear();
        signature = 0;
        changed = false;
        justPaused = false;
        work = 0;
        Muting.set(thread, false);
        if (abandoned) {
            // Abandoned threads unwind side by side.
            memory = new Memory();
            monitors.clear();
            if (guestDepth > 0) {
                setFree();
            }
        }
    }

    /** A guest is somebody else's thread, and simply goes on. */
    private void unwind() {
        if (guestDepth > 0) {
            setFree();
            return;
        }
        work = 0;
        footprint.clear();
        isParkedForGood = thrown >= Abandoned.MAX_THROWS;
        throw Abandoned.next(thread, thrown++);
    }
}
