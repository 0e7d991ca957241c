package dev.snag.core;

import dev.snag.core.deadlock.Referee;
import dev.snag.core.deadlock.Snapshots;
import dev.snag.core.deadlock.Watchdog;
import dev.snag.core.options.Options;
import dev.snag.core.order.LockOrder;
import dev.snag.core.race.RaceFindings;
import dev.snag.core.report.Coverage;
import dev.snag.core.report.LockNames;
import dev.snag.core.report.Log;
import dev.snag.core.report.ReportFile;
import dev.snag.core.report.Reporter;
import dev.snag.core.testing.Detectors;
import dev.snag.core.testing.JUnit4Weaver;
import dev.snag.core.testing.TestDesk;
import dev.snag.core.weave.Transformer;
import dev.snag.runtime.Housekeeping;
import dev.snag.runtime.Mode;
import dev.snag.runtime.hooks.ThreadHooks;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.lock.Refusal;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.race.Races;
import dev.snag.runtime.scope.Scopes;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Wires the parts together, runs them on the agent's own threads, and closes the report at exit. */
final class Agent {
    private static final long REPORT_PERIOD_MILLIS = 100;
    private static final long WATCHDOG_PERIOD_MILLIS = 200;
    private static final int DEADLOCK_EXIT_STATUS = 66;

    private final Options options;
    private final Coverage coverage = new Coverage();
    private final Reporter reporter;
    private final LockNames names;
    private final Instrumentation instrumentation;
    private final ThreadState mainThread = Threads.current();
    private final Object orderLock = new Object();
    private @Nullable LockOrder lockOrder;
    private final Object watchLock = new Object();
    private @Nullable Watchdog watchdog;
    private volatile @Nullable TestDesk tests;

    private Agent(Options options, @Nullable ReportFile reportFile, Instrumentation instrumentation) {
        this.options = options;
        this.instrumentation = instrumentation;
        this.reporter = new Reporter(coverage, reportFile, options);
        this.names = new LockNames(instrumentation::getAllLoadedClasses);
    }

    static void start(Options options, @Nullable ReportFile reportFile, Instrumentation instrumentation)
            throws StartupException {
        Mode.races = options.detectsRaces();
        Mode.deadlocks = options.detectsDeadlocks();
        new Agent(options, reportFile, instrumentation).start();
    }

    private void start() throws StartupException {
        if (options.onDeadlock() == Options.OnDeadlock.THROW) {
            Refusal.referee = new Referee(new Snapshots(instrumentation), names, reporter);
        }
        mainThread.muted = true;
        Transformer.install(instrumentation, options, coverage);
        mainThread.muted = false;
        SelfTest.run();
        mainThread.muted = true;
        reporter.open();
        Housekeeping.atVeryEnd(this::close);
        Scopes.desk = this::tests;
        if (options.hooksJUnit4()) {
            JUnit4Weaver.install(instrumentation);
        }
        repeat("snag-reporter", REPORT_PERIOD_MILLIS, this::report);
        if (Mode.deadlocks) {
            repeat("snag-watchdog", WATCHDOG_PERIOD_MILLIS, this::watch);
            repeat("snag-lock-order", WATCHDOG_PERIOD_MILLIS, this::compareLockOrders);
        }
        mainThread.muted = false;
    }

    private void report() {
        collectRaces();
        reporter.flush();
        Housekeeping.sweep();
    }

    private synchronized void collectRaces() {
        for (Race race : Races.FOUND.drain()) {
            reporter.add(RaceFindings.of(race, names));
        }
    }

    private void watch() {
        synchronized (watchLock) {
            if (watchdog == null) {
                watchdog = new Watchdog(new Snapshots(instrumentation), names, reporter);
            }
            if (watchdog.check() && options.onDeadlock() == Options.OnDeadlock.EXIT) {
                halt();
            }
        }
    }

    private void halt() {
        finish();
        Runtime.getRuntime().halt(options.exitCode() != 0 ? options.exitCode() : DEADLOCK_EXIT_STATUS);
    }

    /** Made when a test hook first calls. Naming its type here would load it at start-up. */
    private synchronized Object tests() {
        if (tests == null) {
            Runnable watch = Mode.deadlocks ? () -> guarded(this::watch) : () -> {};
            tests = new TestDesk(options, reporter, new Detectors(this::collect, watch, this::halt));
            repeat("snag-tests", TestDesk.RESCUE_PERIOD_MILLIS, tests::rescue);
        }
        return tests;
    }

    private void compareLockOrders() {
        synchronized (orderLock) {
            List<Nesting> nestings = Nestings.RECORDED.drain();
            if (lockOrder == null && !nestings.isEmpty()) {
                lockOrder = new LockOrder(names, reporter);
            }
            if (lockOrder != null) {
                lockOrder.analyse(nestings);
            }
        }
    }

    /** Runs on the exiting thread, after the application's shutdown hooks. */
    private void close() {
        ThreadState thread = Threads.current();
        thread.muted = true;
        finish();
        // When main dies of an exception, the launcher exits with 1 after this hook.
        boolean wouldSucceed = ThreadHooks.exitStatus == 0 && (ThreadHooks.exitCalled || !mainThread.failed);
        boolean failsRun = tests != null && tests.finish(instrumentation.getAllLoadedClasses());
        if (wouldSucceed && (failsRun || (options.exitCode() != 0 && reporter.hasErrors()))) {
            Runtime.getRuntime().halt(Math.max(1, options.exitCode()));
        }
    }

    private void collect() {
        guarded(this::collectRaces);
        guarded(this::compareLockOrders);
    }

    private void finish() {
        collect();
        reporter.close();
    }

    private void repeat(String name, long periodMillis, Runnable step) {
        Runnable loop = () -> {
            while (true) {
                // Not a sleep, so that an application which interrupts every thread does no harm.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(periodMillis));
                Thread.interrupted();
                guarded(step);
            }
        };
        new AgentThread(name, loop).start();
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error failure) {
            if (coverage.noteFault(
                    "an analysis step failed with " + failure.getClass().getName())) {
                Log.LOGGER.error("an analysis step failed, so findings may be missing", failure);
            }
        }
    }
}
