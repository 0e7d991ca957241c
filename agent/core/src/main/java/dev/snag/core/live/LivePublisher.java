package dev.snag.core.live;

import dev.snag.console.page.PageServer;
import dev.snag.core.analysis.Analyses;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Finding;
import dev.snag.core.options.Options;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.hooks.OperatorHooks;
import dev.snag.runtime.thread.AgentThread;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Passes new findings on to JMX and the flight recorder, and starts the page.
 *
 * <p>Snag never has the platform MBean server made: that would choose the {@code LogManager} and the server's builder
 * before the application could. The bean is registered the moment that anyone else asks for the server, as every JMX
 * client and exporter does.
 */
public final class LivePublisher {
    private final Analyses analyses;
    private final Reporter reporter;
    private final Coverage coverage;
    private final Options options;
    private volatile @Nullable Notifier notifier;

    public LivePublisher(Analyses analyses, Reporter reporter, Coverage coverage, Options options) {
        this.analyses = analyses;
        this.reporter = reporter;
        this.coverage = coverage;
        this.options = options;
    }

    public void open(Instrumentation instrumentation) {
        OperatorHooks.serverListener = server -> Muted.run(() -> notifier = Notifier.register(bean(), server));
        for (Class<?> type : instrumentation.getInitiatedClasses(null)) {
            if (type.getName().equals("java.lang.management.ManagementFactory")) {
                synchronized (type) {
                    Object server = JvmState.staticValue(type, "platformMBeanServer");
                    if (server != null) {
                        OperatorHooks.serverFound(server);
                    }
                }
            }
        }
    }

    public void servePage(int port) throws StartupException {
        if (!hasModule("java.management")) {
            throw new StartupException("option 'console' needs the module java.management, which this runtime lacks");
        }
        try {
            PageServer server = new PageServer(port);
            server.start(bean(), task -> new AgentThread("snag-page", task));
            Log.LOGGER.info("live page at {}", server.address());
        } catch (IOException e) {
            throw new StartupException("cannot listen on port " + port + " of option 'console': " + e.getMessage()
                    + ". Choose another, or 0 for any free one.");
        }
    }

    /** At exit, this also waits for a call that is under way. */
    public synchronized void publishNews() {
        for (Finding finding : reporter.takeNews()) {
            Notifier known = notifier;
            if (known != null) {
                known.announce(finding);
            }
            if (mayBeRecording()) {
                FindingEvent.record(finding);
            }
        }
    }

    /** A shutdown hook ends a flight recording, so the last findings must be in it before that runs. */
    public void finishRecording() {
        if (mayBeRecording()) {
            Muted.run(() -> analyses.guarded(() -> {
                analyses.collect();
                publishNews();
            }));
        }
    }

    private static boolean mayBeRecording() {
        return hasModule("jdk.jfr") && FlightRecorder.isInitialized();
    }

    private SnagBean bean() {
        return new SnagBean(analyses, reporter, coverage, options);
    }

    private static boolean hasModule(String name) {
        return ModuleLayer.boot().findModule(name).isPresent();
    }
}
