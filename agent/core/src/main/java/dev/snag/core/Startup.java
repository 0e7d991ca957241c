package dev.snag.core;

import dev.snag.core.options.OptionParser;
import dev.snag.core.options.Options;
import dev.snag.core.report.Log;
import dev.snag.core.report.ReportFile;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the options, installs the runtime and starts the agent, or stops the JVM with one message. */
public final class Startup {
    private static final int BAD_START = 2;
    private static final int NEWEST_KNOWN_JDK = 25;

    private Startup() {}

    public static void start(@Nullable String arguments, Instrumentation instrumentation, Map<String, byte[]> runtime) {
        if (RuntimeInstaller.isInstalled()) {
            Log.LOGGER.warn("the agent is given twice; only the first one's options count");
            return;
        }
        try {
            Options options = OptionParser.parse(arguments, System.getProperties());
            ReportFile reportFile = options.report() == null ? null : ReportFile.in(options.report());
            if (Runtime.version().feature() > NEWEST_KNOWN_JDK) {
                Log.LOGGER.warn(
                        "JDK {} is newer than this Snag, which knows 17 to {}",
                        Runtime.version().feature(),
                        NEWEST_KNOWN_JDK);
            }
            Preloader preloader = Preloader.begin(reportFile != null);
            RuntimeInstaller.install(instrumentation, runtime);
            preloader.await();
            Agent.start(options, reportFile, instrumentation);
        } catch (StartupException refused) {
            stop(String.valueOf(refused.getMessage()));
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            stop("cannot start on this JVM: " + (failure.getCause() != null ? failure.getCause() : failure));
        }
    }

    private static void stop(String message) {
        Log.LOGGER.error(message);
        Runtime.getRuntime().halt(BAD_START);
    }
}
