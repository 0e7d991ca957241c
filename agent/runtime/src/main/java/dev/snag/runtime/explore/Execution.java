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

/** One run of a program under one schedule: it passes the baton from step to step, as its supervisor chooses. */
public final class Execution {
    public static final int MAX_THREADS = 4_096;

    public static final long CENTURY = 100L * 365 * 86_400 * 1_000_000_000L;

    /**
     * How to run.
     *
     * @param racy the keys of the fields and methods whose plain accesses are switch points, and of the classes whose
     *     first use is one
     * @param survivesExceptions a thread that dies of an exception does not end the execution
     */
    public record Rules(boolean survivesExceptions, Set<Integer> racy, Set<Trait> traits) {
        public boolean has(Trait trait) {
            return traits.contains(trait);
        }
    }

    public final Rules rules;
    public final List<ScheduledThread> threads = new ArrayList<>();
    public final List<ScheduledThread> live = new ArrayList<>();
    public final Outbox<Evidence> races = new Outbox<>();
    public final Outbox<Evidence> nestings = new Outbox<>();

    /** Null while it runs. */
    public volatile @Nullable Ending ending;

    /** How it is about to end, if it has been {@linkplain #stop stopped}. */
    public @Nullable Ending stoppedAs;

    public volatile long steps;
    public volatile @Nullable ScheduledThread running;

    /** The name of a thread outside the execution that has woken one inside, or been woken by one. */
    public volatile @Nullable String outsider;

    /** For {@link Ending#THREW} and {@link Ending#FAULT}. */
    public @Nullable Throwable thrown;

    public int exitStatus;
    public boolean hasSlept;

    public final Initializers initializers = new Initializers(threads);

    /** The present step has written a variable that another thread is watching. */
    public boolean wroteWatched;

    public boolean watchesPlainFields;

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

    /** How many steps have written anything. */
    public long changes;

    public final int[] namesGiven = new int[2];

    /** Counts the starts and ends of operations. */
    public long events;

    private final Thread controller = Thread.currentThread();
    private volatile @Nullable Thread dying;
    private final Set<Object> waitedOn = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The present thread is unparked at the end. */
    public Execution(Rules rules, Supervisor supervisor) {
        this.rules = rules;
        this.supervisor = supervisor;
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
            next = supervisor.next(last);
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
}
