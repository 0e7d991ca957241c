package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program under one schedule.
 *
 * <p>The scheduler is fair, as in CHESS (Musuvathi and Qadeer, PLDI 2008), so that spin loops end under any strategy. A
 * thread that has stepped aside is offered again only when it has waited longest, and either something has changed or
 * all others have stepped aside too.
 *
 * <p>A time-out fires when no thread can run, the earliest first. Threads that have all stepped aside are only passing
 * time, so a time-out also fires once their clocks have reached it.
 */
public final class Execution {
    public static final int MAX_THREADS = 4_096;

    static final long CENTURY = 100L * 365 * 86_400 * 1_000_000_000L;

    /** The virtual time that a few turns of a spin loop take. */
    private static final long SPIN_NANOS = 20_000;

    /** Once a thread that could run has been passed over so often, the others step aside. */
    private static final int STARVED = 2_000;

    /** A deadlock that other threads keep running beside is looked for at ever longer intervals from here on. */
    private static final int FIRST_LOOK = 1 << 12;

    /** So is one among spin locks, once all threads have stepped aside so often. */
    private static final int FIRST_IDLE_LOOK = 4;

    /**
     * How to run.
     *
     * @param racy the keys of the fields and methods whose plain accesses are switch points
     * @param survivesExceptions a thread that dies of an exception does not end the execution
     */
    public record Rules(boolean earlyTimeouts, boolean survivesExceptions, long maxSteps, Set<Integer> racy) {}

    public final Rules rules;
    public final List<Player> players = new ArrayList<>();
    public final Outbox<Race> races = new Outbox<>();
    public final Outbox<Nesting> nestings = new Outbox<>();

    /** Null while it runs. */
    public volatile @Nullable Ending ending;

    public volatile long steps;
    public volatile @Nullable Player running;

    /** The name of a thread outside the execution that has woken one inside, or been woken by one. */
    public volatile @Nullable String outsider;

    /** For {@link Ending#THREW} and {@link Ending#FAULT}. */
    public @Nullable Throwable thrown;

    public int exitStatus;

    final Memory memory = new Memory();
    final LongSet knownRaces = new LongSet();
    final Supervisor supervisor;
    final long originNanos = System.nanoTime();
    final long originMillis = System.currentTimeMillis();

    /** How many steps have written anything. */
    long changes;

    /** Counts the starts and ends of operations. */
    long events;

    private final Strategy strategy;
    private final Thread controller = Thread.currentThread();
    private final List<Player> live = new ArrayList<>();
    private long idleChoices;
    private boolean starving;
    private @Nullable Ending stoppedAs;
    private volatile @Nullable Thread dying;

    /** The present thread is unparked at the end. */
    public Execution(Rules rules, Strategy strategy, Supervisor supervisor) {
        this.rules = rules;
        this.strategy = strategy;
        this.supervisor = supervisor;
    }

    /** Starts the first thread, after all that the present one has done. Call it muted. */
    public void start(Thread first) {
        enlist(first);
        ThreadState own = Threads.current();
        own.muted = false;
        try {
            first.start();
        } finally {
            own.muted = true;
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
        for (Player player : players) {
            player.abandoned = true;
        }
        for (Player player : players) {
            if (!player.ended) {
                player.baton.force();
                player.thread.thread.interrupt();
            }
        }
    }

    Player enlist(Thread thread) {
        Player player = new Player(this, players.size(), Threads.of(thread));
        player.thread.controlled = player;
        player.lastStep = steps;
        player.putInterruptAside();
        SourceHooks.seedRandom(player);
        players.add(player);
        live.add(player);
        if (players.size() > MAX_THREADS) {
            stop(Ending.TOO_MANY_THREADS);
        }
        return player;
    }

    /** Passes the baton on after a step. Returns false if {@code last} keeps it. */
    boolean handOver(@Nullable Player last) {
        if (last != null && last.ended) {
            live.remove(last);
            dying = last.thread.thread;
        }
        Player next = null;
        try {
            next = next(last);
        } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
            thrown = fault;
            stoppedAs = Ending.FAULT;
        }
        if (next == null) {
            ending = stoppedAs;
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
                continue;
            }
        }
    }

    private @Nullable Player next(@Nullable Player last) {
        if (last != null) {
            strategy.stepped(last.footprint);
            supervisor.paused(last);
            last.aside |= starving && !last.ended && last.canGoOn();
            if (last.aside) {
                last.spins.reset();
                last.changesSeen = changes;
                last.now += SPIN_NANOS;
            }
        }
        checkLimits();
        Strategy.Choice choice = stoppedAs == null ? choice(last) : null;
        int chosen = choice == null || stoppedAs != null ? Strategy.NOBODY : strategy.choose(choice);
        if (choice == null || chosen == Strategy.NOBODY) {
            stop(Ending.STOPPED);
            return null;
        }
        Player next = players.get(chosen);
        boolean timesOut = !next.canGoOn();
        if (timesOut) {
            next.now = Math.max(next.now, next.deadline);
        }
        starving = false;
        for (Player player : live) {
            player.passedOver = player == next || player.frozen || !player.canGoOn() ? 0 : player.passedOver + 1;
            starving |= player.passedOver >= STARVED;
        }
        next.aside = false;
        next.lastStep = ++steps;
        next.steps++;
        supervisor.chosen(next, choice.preempts(chosen), timesOut);
        return next;
    }

    private void checkLimits() {
        boolean finished = true;
        for (Player player : live) {
            finished &= player.thread.thread.isDaemon();
        }
        if (finished || stoppedAs == Ending.EXITED) {
            for (Player player : live) {
                if (player.canGoOn() || player.need == Need.MONITOR || (rules.earlyTimeouts && player.canTimeOut())) {
                    strategy.leftBehind(player.number);
                }
            }
            supervisor.checkForDeadlock();
            stop(Ending.FINISHED);
        } else if (steps >= rules.maxSteps) {
            supervisor.checkForDeadlock();
            stop(Ending.TOO_MANY_STEPS);
        } else if (steps >= FIRST_LOOK && Long.bitCount(steps) == 1) {
            supervisor.checkForDeadlock();
        }
    }

    /** Null if the execution has to stop. */
    private Strategy.@Nullable Choice choice(@Nullable Player last) {
        BitSet ready = new BitSet();
        BitSet timeouts = new BitSet();
        Player longestWaiting = null;
        Player firstDue = null;
        long slowestClock = Player.NEVER;
        for (Player player : live) {
            if (!player.frozen && player.canGoOn()) {
                ready.set(player.number, !player.aside);
                slowestClock = Math.min(slowestClock, player.now);
                if (longestWaiting == null || player.lastStep < longestWaiting.lastStep) {
                    longestWaiting = player;
                }
            } else if (!player.frozen && player.canTimeOut()) {
                timeouts.set(player.number, rules.earlyTimeouts);
                if (firstDue == null || player.deadline < firstDue.deadline) {
                    firstDue = player;
                }
            }
        }
        if (longestWaiting == null) {
            if (supervisor.thaw()) {
                return choice(last);
            }
            supervisor.checkForDeadlock();
            if (firstDue == null || outsider != null) {
                stop(outsider != null ? Ending.OUTSIDE : Ending.ASLEEP);
                return null;
            }
        }
        if (longestWaiting != null
                && ready.isEmpty()
                && ++idleChoices >= FIRST_IDLE_LOOK
                && Long.bitCount(idleChoices) == 1) {
            supervisor.checkForDeadlock();
        }
        if (ready.isEmpty() && firstDue != null && firstDue.deadline <= slowestClock) {
            ready.set(firstDue.number);
            timeouts.clear(firstDue.number);
        } else if (longestWaiting != null && (ready.isEmpty() || longestWaiting.changesSeen != changes)) {
            ready.set(longestWaiting.number);
        }
        boolean spins = last != null && last.aside;
        boolean goesOn = last != null && !spins && ready.get(last.number) && last.canGoOn();
        int number = last == null ? Strategy.NOBODY : last.number;
        return new Strategy.Choice(
                ready, timeouts, goesOn ? number : Strategy.NOBODY, spins ? number : Strategy.NOBODY);
    }
}
