package dev.snag.core.analysis;

import dev.snag.console.SnagMXBean;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.deadlock.Program;
import dev.snag.core.deadlock.Snapshots;
import dev.snag.core.deadlock.Watchdog;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Waiting;
import dev.snag.core.options.Options;
import dev.snag.core.order.InitializationCycle;
import dev.snag.core.order.InitializationOrder;
import dev.snag.core.order.LockOrder;
import dev.snag.core.race.RaceFindings;
import dev.snag.core.report.Reporter;
import dev.snag.core.weave.MissedClasses;
import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.race.Races;
import dev.snag.runtime.thread.ThreadState;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The three detectors' slow halves. Any thread may run any of them, one at a time each; they are made on first use. */
public final class Analyses {

    private static final long PAUSE_BETWEEN_LOOKS_MILLIS = 50;

    private final Instrumentation instrumentation;
    private final LockNames names;
    private final Reporter reporter;
    private final Coverage coverage;
    private final MissedClasses missed;
    private final Runnable onDeadlock;
    private final Options options;
    private final ThreadState mainThread;
    private final Object orderLock = new Object();
    private final Object watchLock = new Object();
    /** A field, because the first use of a class takes memory. */
    private final Limit outOfMemory = Limit.ANALYSIS_FAILED;

    /** The races that were taken from the hooks, of which the first {@code racesReported} have become findings. */
    private List<Race> races = List.of();

    private int racesReported;
    private @Nullable BiPredicate<Race, Finding> admission;
    private @Nullable LockOrder lockOrder;
    private @Nullable Watchdog watchdog;

    public Analyses(
            Instrumentation instrumentation,
            LockNames names,
            Reporter reporter,
            Coverage coverage,
            MissedClasses missed,
            Runnable onDeadlock,
            Options options,
            ThreadState mainThread) {
        this.options = options;
        this.mainThread = mainThread;
        this.instrumentation = instrumentation;
        this.names = names;
        this.reporter = reporter;
        this.coverage = coverage;
        this.missed = missed;
        this.onDeadlock = onDeadlock;
    }

    /** Turns all that the hooks have queued into findings. */
    public void collect() {
        guarded(this::collectRaces);
        guarded(this::compareLockOrders);
    }

    /** Returns the deadlocks that threads are stuck in now. */
    public List<Finding> checkNow() {
        for (int look = 0; Mode.deadlocks && look < Watchdog.LOOKS_TO_CONFIRM; look++) {
            try {
                // Unlike parking, this leaves alone a permit that is meant for the application.
                Thread.sleep(PAUSE_BETWEEN_LOOKS_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            guarded(this::watch);
        }
        collect();
        synchronized (watchLock) {
            return watchdog().presentDeadlocks();
        }
    }

    public void endStalls() {
        synchronized (watchLock) {
            if (watchdog != null) {
                watchdog.endStalls();
            }
        }
    }

    /** A hang whose threads have got out since the last look is withdrawn now or never. */
    public void beforeShutdown() {
        synchronized (watchLock) {
            Watchdog watching = watchdog;
            if (watching != null && watching.hasHang()) {
                Muted.run(() -> guarded(watching::check));
            }
            reporter.noteShutdown();
        }
    }

    List<Finding> presentStalls() {
        synchronized (watchLock) {
            return watchdog().presentStalls();
        }
    }

    /** See {@link Watchdog#waiting}. */
    Optional<Waiting> waiting(String occasion, @Nullable Thread stuck) {
        synchronized (watchLock) {
            return Optional.ofNullable(watchdog().waiting(occasion, stuck));
        }
    }

    public SnagMXBean.LockGraph liveGraph() {
        synchronized (watchLock) {
            return watchdog().liveGraph();
        }
    }

    public List<SnagMXBean.Contention> contendedLocks() {
        synchronized (watchLock) {
            return watchdog().contendedLocks();
        }
    }

    public List<SnagMXBean.OrderEdge> orderEdges() {
        synchronized (orderLock) {
            compareLockOrders();
            return lockOrder == null ? List.of() : lockOrder.edges();
        }
    }

    public synchronized void collectRaces() {
        reportRaces();
        races = Races.FOUND.drain();
        racesReported = 0;
        reportRaces();
    }

    public synchronized void admitRacesBy(BiPredicate<Race, Finding> test) {
        admission = test;
    }

    private void reportRaces() {
        if (racesReported < races.size()) {
            missed.report();
        }
        while (racesReported < races.size()) {
            Race race = races.get(racesReported++);
            try {
                Finding finding = RaceFindings.of(race, names);
                BiPredicate<Race, Finding> admits = admission;
                if (admits == null || admits.test(race, finding)) {
                    reporter.add(finding, race.flag());
                }
            } catch (OutOfMemoryError noMemory) {
                racesReported--;
                throw noMemory;
            }
        }
    }

    public void watch() {
        synchronized (watchLock) {
            if (watchdog().check()) {
                onDeadlock.run();
            }
        }
    }

    public void compareLockOrders() {
        synchronized (orderLock) {
            for (InitializationCycle.Inversion inversion : InitializationCycle.FOUND.drain()) {
                InitializationOrder.findingOf(inversion).ifPresent(reporter::add);
            }
            List<Nesting> nestings = Nestings.RECORDED.drain();
            if (lockOrder == null && !nestings.isEmpty()) {
                lockOrder = new LockOrder(names, inversion -> {
                    missed.report();
                    reporter.add(inversion);
                });
            }
            if (lockOrder != null) {
                lockOrder.analyse(nestings);
            }
        }
    }

    /** A failure is logged and noted in the report, and goes no further. */
    public void guarded(Runnable step) {
        try {
            step.run();
        } catch (OutOfMemoryError noMemory) {
            outOfMemory.reached = true;
        } catch (RuntimeException | Error failure) {
            if (coverage.noteFault(
                    "an analysis step failed with " + failure.getClass().getName()
                            + ". Findings may have been missed. Please report it, with the output of log=debug")) {
                Log.LOGGER.error("an analysis step failed, so findings may be missing", failure);
            }
        }
    }

    private Watchdog watchdog() {
        if (watchdog == null) {
            watchdog = new Watchdog(
                    new Snapshots(instrumentation),
                    names,
                    reporter,
                    Program.of(mainThread, options),
                    options.stallSeconds());
        }
        return watchdog;
    }
}
