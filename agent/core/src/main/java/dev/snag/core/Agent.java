package dev.snag.core;

import dev.snag.core.analysis.Analyses;
import dev.snag.core.analysis.Periodic;
import dev.snag.core.analysis.StuckRuns;
import dev.snag.core.base.JvmExit;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.base.StartupException;
import dev.snag.core.deadlock.Referee;
import dev.snag.core.deadlock.Snapshots;
import dev.snag.core.deadlock.StacksBeforeAttach;
import dev.snag.core.explore.Explorers;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.hunt.Hunt;
import dev.snag.core.hunt.HuntService;
import dev.snag.core.library.LibraryTransformer;
import dev.snag.core.live.LivePublisher;
import dev.snag.core.options.Options;
import dev.snag.core.report.ReportFile;
import dev.snag.core.report.Reporter;
import dev.snag.core.sharing.Catalogue;
import dev.snag.core.testing.Detectors;
import dev.snag.core.testing.FrameworkTransformer;
import dev.snag.core.testing.TestService;
import dev.snag.core.triage.Ownership;
import dev.snag.core.weave.EarlierClasses;
import dev.snag.core.weave.MissedClasses;
import dev.snag.core.weave.Transformer;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Privileged;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.hooks.OperatorHooks;
import dev.snag.runtime.lock.Refusal;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Wires the parts together, runs them on the agent's own threads, and closes the report at exit. */
final class Agent implements OperatorHooks.Observer {
    private static final long REPORT_PERIOD_MILLIS = 100;
    private static final long WATCHDOG_PERIOD_MILLIS = 200;
    private static final long LONGEST_ORDER_PAUSE_MILLIS = 2_000;
    private static final int DEADLOCK_EXIT_STATUS = 66;

    private final Sweeper sweeper = new Sweeper();
    private final Options options;
    private final Coverage coverage = new Coverage();
    private final Catalogue catalogue;
    private final Reporter reporter;
    private final LockNames names;
    private final Instrumentation instrumentation;
    private final ThreadState mainThread = Threads.current();
    private final MissedClasses missed;
    private final Analyses analyses;
    private final LivePublisher publisher;
    private final StuckRuns stuckRuns;
    private final @Nullable HuntService hunt;
    private volatile @Nullable TestService tests;

    private Agent(Options options, @Nullable ReportFile reportFile, Instrumentation instrumentation) {
        this.options = options;
        this.instrumentation = instrumentation;
        this.names = new LockNames(instrumentation::getAllLoadedClasses);
        String plan = System.getProperty(Hunt.PLAN);
        this.catalogue = new Catalogue(options, names, plan != null || options.explores());
        coverage.takeSharingFrom(catalogue);
        Ownership ownership = options.knowsProject()
                ? new Ownership(options.productClasses(), options.testClasses(), names.classes())
                : null;
        this.reporter = new Reporter(coverage, reportFile, options, ownership);
        this.missed = new MissedClasses(instrumentation, coverage);
        this.analyses = new Analyses(
                instrumentation, names, reporter, coverage, missed, this::deadlockFound, options, mainThread);
        this.hunt = plan == null ? null : joinHunt(plan);
        this.stuckRuns = new StuckRuns(analyses, reporter, mainThread);
        this.publisher = new LivePublisher(analyses, reporter, coverage, options);
    }

    static void start(Options options, @Nullable ReportFile reportFile, Instrumentation instrumentation)
            throws StartupException {
        new Agent(options, reportFile, instrumentation).start();
    }

    private HuntService joinHunt(String plan) {
        HuntService service = new HuntService(Hunt.join(Path.of(plan)), catalogue, names.classes());
        reporter.screenWith(service);
        analyses.admitRacesBy(service::admits);
        return service;
    }

    private void start() throws StartupException {
        if (options.onDeadlock() == Options.OnDeadlock.THROW) {
            Referee referee = new Referee(new Snapshots(instrumentation), names, reporter);
            Refusal.referee = thread ->
                    Privileged.isNeeded() ? Privileged.get(() -> referee.judge(thread)) : referee.judge(thread);
        }
        Transformer transformer = Muted.starting(this::startWeaving);
        SelfTest.run();
        List<Class<?>> earlier = Muted.starting(() -> startWatching(transformer));
        if (Log.LOGGER.isDebugEnabled()) {
            Muted.run(() ->
                    Log.LOGGER.debug("started; {} classes were loaded before; {}", earlier.size(), coverage.summary()));
        }
    }

    private Transformer startWeaving() throws StartupException {
        if (Mode.attached) {
            StacksBeforeAttach.take();
        }
        if (Mode.deadlocks) {
            LibraryTransformer.install(instrumentation, coverage);
        }
        return Transformer.install(instrumentation, options, coverage, catalogue);
    }

    /** Returns the classes that were loaded before the agent. */
    private List<Class<?>> startWatching(Transformer transformer) throws StartupException {
        reporter.open();
        List<Class<?>> earlier = new EarlierClasses(instrumentation, coverage).rewrite(transformer);
        if (Mode.attached) {
            Attachment.catchUp(earlier);
        }
        missed.excuseThoseSoFar();
        openToOperators();
        JvmState.atVeryEnd(() -> Muted.run(this::close));
        ApiEntry.open(() -> Privileged.get(this::tests));
        if (Mode.explores) {
            Explorers.install(instrumentation, names, reporter, catalogue);
        }
        if (!Mode.attached || options.hooksJUnit4()) {
            FrameworkTransformer.install(instrumentation, options, coverage);
        }
        repeat("snag-reporter", REPORT_PERIOD_MILLIS, this::report);
        if (Mode.deadlocks) {
            repeat("snag-watchdog", WATCHDOG_PERIOD_MILLIS, analyses::watch);
            repeat("snag-lock-order", WATCHDOG_PERIOD_MILLIS, LONGEST_ORDER_PAUSE_MILLIS, analyses::compareLockOrders);
        }
        return earlier;
    }

    private void openToOperators() throws StartupException {
        publisher.open(instrumentation);
        if (options.console() >= 0) {
            publisher.servePage(options.console());
        }
        OperatorHooks.inspection = () -> Muted.get(() -> analyses.checkNow().stream()
                .map(finding -> TextFormat.of(finding, false))
                .toList());
        OperatorHooks.otherWaits = stuckRuns;
        OperatorHooks.observer = this;
    }

    @Override
    public void beforeInterrupt(Thread interrupted) {
        stuckRuns.beforeInterrupt(interrupted);
    }

    @Override
    public void beforeShutdownHooks() {
        analyses.beforeShutdown();
        stuckRuns.exiting();
        publisher.finishRecording();
    }

    private void report() {
        Rest.followTimetable();
        analyses.collectRaces();
        catalogue.collectMeetings();
        reporter.flush();
        publisher.publishNews();
        sweeper.sweep();
    }

    private void deadlockFound() {
        if (options.onDeadlock() == Options.OnDeadlock.EXIT && reporter.hasHang()) {
            halt();
        }
    }

    private void halt() {
        finish();
        haltWith(options.exitCode() != 0 ? options.exitCode() : DEADLOCK_EXIT_STATUS);
    }

    /** Made when a test hook first calls. Naming its type here would load it at start-up. */
    private synchronized Object tests() {
        if (tests == null) {
            Runnable watch = Mode.deadlocks ? () -> analyses.guarded(analyses::watch) : () -> {};
            tests = new TestService(
                    options, reporter, coverage, new Detectors(analyses::collect, watch, this::halt), hunt);
            repeat("snag-tests", TestService.RESCUE_PERIOD_MILLIS, tests::rescue);
        }
        return tests;
    }

    /** Runs on the exiting thread, after the application's shutdown hooks. */
    private void close() {
        ThreadState thread = Threads.current();
        // If the program has no shutdown hook, the JDK skips the step in which these two are usually called.
        analyses.beforeShutdown();
        stuckRuns.exiting();
        finish();
        // When main dies of an exception, the launcher exits with 1 after this hook.
        boolean wouldSucceed = thread.exitCalled ? thread.exitStatus == 0 : !mainThread.failed;
        boolean failsRun = tests != null && tests.finish(instrumentation.getAllLoadedClasses());
        if (wouldSucceed && (failsRun || (options.exitCode() != 0 && reporter.hasErrors()))) {
            haltWith(Math.max(1, options.exitCode()));
        }
        JvmExit.prepare();
    }

    private static void haltWith(int status) {
        try {
            JvmExit.halt(status);
        } catch (SecurityException refused) {
            Log.LOGGER.error("the security manager does not let Snag exit with status {}", status);
        }
    }

    private void finish() {
        analyses.collect();
        analyses.guarded(analyses::endStalls);
        analyses.guarded(missed::report);
        analyses.guarded(reporter::close);
    }

    private void repeat(String name, long periodMillis, Runnable step) {
        repeat(name, periodMillis, periodMillis, step);
    }

    private void repeat(String name, long periodMillis, long longestMillis, Runnable step) {
        new AgentThread(name, new Periodic(periodMillis, longestMillis, step, analyses)).start();
    }
}
