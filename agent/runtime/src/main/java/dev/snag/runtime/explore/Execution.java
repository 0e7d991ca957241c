package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;
import static java.util.Objects.requireNonNull;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.thread.Evidence;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One run of a program under one schedule: it passes the baton from step to step, and knows when the run is over. */
public final class Execution {
    public static final int MAX_THREADS = 4_096;

    public static final long CENTURY = 100L * 365 * 86_400 * 1_000_000_000L;

    /** A deadlock that other threads keep running beside is looked for at ever longer intervals from here on. */
    private static final int FIRST_LOOK = 1 << 12;

    /** So is one among spin locks, once all threads have stepped aside so often. */
    private static final int FIRST_IDLE_LOOK = 4;

    /**
     * How to run.
     *
     * @param racy the keys of the fields and methods whose plain accesses are switch points, and of the classes whose
     *     first use is one
     * @param survivesExceptions a thread that dies of an exception does not end the execution
     */
    public record Rules(
            boolean earlyTimeouts, boolean survivesExceptions, long maxSteps, Set<Integer> racy, Set<Trait> traits) {
        public boolean has(Trait trait) {
            return traits.contains(trait);
        }
    }

    public final Rules rules;
    public final List<ScheduledThread> threads = new ArrayList<>();
    public final Outbox<Evidence> races = new Outbox<>();
    public final Outbox<Evidence> nestings = new Outbox<>();

    /** Null while it runs. */
    public volatile @Nullable Ending ending;

    public volatile long steps;
    public volatile @Nullable ScheduledThread running;

    /** The name of a thread outside the execution that has woken one inside, or been woken by one. */
    public volatile @Nullable String outsider;

    /** For {@link Ending#THREW} and {@link Ending#FAULT}. */
    public @Nullable Throwable thrown;

    public int exitStatus;
    public boolean hasSlept;

    public final Initializers initializers = new Initializers(threads);
    public final Lull lull = new Lull();

    /** Null unless it is {@linkplain Trait#OPEN open}. */
    public final @Nullable Outside outside;

    /** No thread can run, and the controller has the baton until it calls {@link #resume}. */
    public volatile boolean isIdle;

    /** The thread pools that it has made itself. */
    public final Set<Object> ownPools = Collections.newSetFromMap(new IdentityHashMap<>());

    final Memory memory = new Memory();
    final LongSet knownRaces = new LongSet();
    public final Supervisor supervisor;
    public final long originNanos = System.nanoTime();
    public final long originMillis = System.currentTimeMillis();

    final Candidates candidates;

    public final int[] namesGiven = new int[2];

    /** Counts the starts and ends of operations. */
    public long events;

    private final Strategy strategy;
    private final Thread controller = Thread.currentThread();
    private final List<ScheduledThread> live = new ArrayList<>();
    private long nextIdleLook = FIRST_IDLE_LOOK;
    private @Nullable Ending stoppedAs;
    private volatile @Nullable Thread dying;
    private final Set<Object> waitedOn = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The present thread is unparked at the end. */
    public Execution(Rules rules, Strategy strategy, Supervisor supervisor) {
        this.rules = rules;
        this.strategy = strategy;
        this.supervisor = supervisor;
        this.candidates = new Candidates(live, rules);
        this.outside = rules.has(Trait.OPEN) ? new Outside(this) : null;
    }

    /** Starts the first thread, after all that the present one has done. Call it muted. */
    public void start(Thread first) {
        enlist(first);
        Outside.present = outside;
        new Muting<Boolean>() {
            @Override
            protected Boolean work() {
                first.start();
                return true;
            }
        }.liftedOn(Threads.current());
        if (rules.has(Trait.FRESH_CLASSES) || rules.has(Trait.TEST)) {
            threads.get(0).thread.record.forgetOrigin();
        }
        handOver(null);
    }

    /** Ends the execution at the running thread's next switch point. The first reason stands. */
    public void stop(Ending reason) {
        if (stoppedAs == null) {
            stoppedAs = reason;
        }
    }

    /** Makes every thread that is left unwind. Call it muted. */
    public void abandon() {
        Outside.present = null;
        for (ScheduledThread scheduled : threads) {
            scheduled.abandoned = true;
        }
        for (ScheduledThread scheduled : threads) {
            if (!scheduled.ended) {
                scheduled.baton.force();
                if (scheduled.guestDepth == 0 || scheduled.baton.waitsOn != null) {
                    scheduled.thread.thread.interrupt();
                }
            }
        }
    }

    /** While it is idle. */
    public long nanosToFirstTimeout() {
        return candidates.nanosToFirstTimeout();
    }

    /** Goes on after a time of being idle: with the news from outside, or else with a time-out. */
    public void resume() {
        isIdle = false;
        requireNonNull(outside).applyNews();
        handOver(null);
    }

    /** Lets the others go on without the running thread, which has been {@linkplain Absence#ask asked}. */
    public void goOnWithout(ScheduledThread blocked, IntPredicate holdsMonitorWithHash) {
        if (blocked.absence.sendAway()) {
            requireNonNull(outside).wasHeard = true;
            blocked.stepOut(holdsMonitorWithHash);
            handOver(blocked);
        }
    }

    ScheduledThread admit(Thread guest) {
        long now = running == null ? threads.get(0).now : running.now;
        long number = Threads.of(guest).record.numberInName;
        ScheduledThread scheduled = enlist(guest);
        scheduled.thread.record.numberInName = number;
        scheduled.now = now;
        scheduled.guestDepth = 1;
        return scheduled;
    }

    void noteWaitOn(Object monitor) {
        if (outside != null) {
            synchronized (waitedOn) {
                waitedOn.add(monitor);
            }
        }
    }

    boolean isWaitedOn(Object monitor) {
        synchronized (waitedOn) {
            return waitedOn.contains(monitor);
        }
    }

    public ScheduledThread enlist(Thread thread) {
        ScheduledThread scheduled = new ScheduledThread(this, threads.size(), Threads.of(thread));
        scheduled.thread.controlled = scheduled;
        scheduled.thread.record.numberInName = scheduled.number;
        scheduled.lastStep = steps;
        scheduled.putInterruptAside();
        Seeds.seedRandom(scheduled);
        threads.add(scheduled);
        live.add(scheduled);
        if (threads.size() > MAX_THREADS) {
            stop(Ending.TOO_MANY_THREADS);
        }
        return scheduled;
    }

    /** Passes the baton on after a step. Returns false if {@code last} keeps it. */
    boolean handOver(@Nullable ScheduledThread last) {
        if (last != null && last.ended) {
            live.remove(last);
            dying = last.guestDepth == 0 ? last.thread.thread : dying;
        }
        ScheduledThread next = null;
        try {
            next = next(last);
        } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
            thrown = fault;
            stoppedAs = Ending.FAULT;
        }
        if (next == null) {
            ending = stoppedAs;
            isIdle = stoppedAs == null;
            UNSAFE.unpark(controller);
        } else if (next != last) {
            running = next;
            next.baton.give();
        }
        return next != last;
    }

    /** The next step waits until a thread that has ended is really dead, so that {@code isAlive} needs no model. */
    void awaitDeath() {
        for (Thread thread = dying; thread != null && thread != Thread.currentThread(); thread = dying) {
            try {
                thread.join();
                dying = null;
            } catch (InterruptedException noted) {
                // As in the baton.
            }
        }
    }

    private @Nullable ScheduledThread next(@Nullable ScheduledThread last) {
        if (last != null) {
            strategy.stepped(last.footprint);
            strategy.intends(last.number, last.intended, last.intendsToWrite);
            lull.stepped(last);
            supervisor.paused(last);
            candidates.paused(last);
        }
        checkLimits();
        if (outside != null && last != null && stoppedAs == null) {
            if (!candidates.canAnyRun()) {
                return null;
            }
            if (last.aside && outside.hasNews) {
                outside.applyNews();
            }
        }
        Strategy.Choice choice = stoppedAs == null ? choiceAfter(last) : null;
        int chosen = choice == null || stoppedAs != null ? Strategy.NOBODY : strategy.choose(choice);
        if (choice == null || chosen == Strategy.NOBODY) {
            stop(Ending.STOPPED);
            return null;
        }
        ScheduledThread next = threads.get(chosen);
        Supervisor.Cause cause = next.readiness.canGoOn()
                ? Supervisor.Cause.READY
                : choice.allows(chosen) ? Supervisor.Cause.TIME_OUT : Supervisor.Cause.SPURIOUS;
        if (cause == Supervisor.Cause.TIME_OUT) {
            next.now = Math.max(next.now, next.readiness.deadline);
        }
        next.steps++;
        long step = steps + 1;
        steps = step;
        candidates.chosen(next, step);
        boolean isEarly = cause == Supervisor.Cause.TIME_OUT && !choice.ready().get(chosen);
        supervisor.chosen(next, choice.preempts(chosen), isEarly ? Supervisor.Cause.EARLY_TIME_OUT : cause);
        return next;
    }

    private void checkLimits() {
        boolean finished = true;
        for (ScheduledThread scheduled : live) {
            finished &= scheduled.thread.thread.isDaemon();
        }
        finished |= rules.has(Trait.TEST) && threads.get(0).ended;
        if (finished || stoppedAs == Ending.EXITED) {
            for (ScheduledThread scheduled : live) {
                if (scheduled.readiness.canGoOn()
                        || scheduled.readiness.need == Need.MONITOR
                        || (rules.earlyTimeouts && scheduled.readiness.canTimeOut())) {
                    strategy.leftBehind(scheduled.number);
                }
            }
            supervisor.checkForDeadlock();
            stop(Ending.FINISHED);
        } else if (!rules.has(Trait.FIRST_RULES) && lull.isHang(live, steps >= rules.maxSteps)) {
            supervisor.checkForDeadlock();
            stop(Ending.IDLING);
        } else if (steps >= rules.maxSteps) {
            supervisor.checkForDeadlock();
            stop(Ending.TOO_MANY_STEPS);
        } else if ((steps >= FIRST_LOOK && Long.bitCount(steps) == 1) || candidates.idleChoices >= nextIdleLook) {
            nextIdleLook = Math.max(nextIdleLook, 2 * candidates.idleChoices);
            supervisor.checkForDeadlock();
        }
    }

    private Strategy.@Nullable Choice choiceAfter(@Nullable ScheduledThread last) {
        if (!candidates.canAnyRun() && !(supervisor.thaw() && candidates.canAnyRun())) {
            supervisor.checkForDeadlock();
            if (outsider != null && outside == null) {
                stop(Ending.OUTSIDE);
            }
        }
        Strategy.Choice choice = candidates.after(last);
        if (choice == null) {
            stop(outside == null ? Ending.ASLEEP : Ending.OUTSIDE);
        }
        return choice;
    }
}
