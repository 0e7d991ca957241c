package dev.snag.core;

import dev.snag.core.base.JvmExit;
import dev.snag.core.base.KnownJdks;
import dev.snag.core.base.Log;
import dev.snag.core.base.StartupException;
import dev.snag.core.options.OptionParser;
import dev.snag.core.options.Options;
import dev.snag.core.report.ReportFile;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks the options, installs the runtime and starts the agent, or stops the JVM with one message. */
public final class Startup {

    private Startup() {}

    public static void start(@Nullable String arguments, Instrumentation instrumentation, Map<String, byte[]> runtime) {
        if (RuntimeInstaller.isInstalled()) {
            Log.LOGGER.warn("the agent is given twice; only the first one's options count");
            return;
        }
        try {
            install(arguments, instrumentation, runtime, false);
        } catch (StartupException refused) {
            Log.LOGGER.error(String.valueOf(refused.getMessage()));
            JvmExit.haltInsideAgent(instrumentation, StartupException.EXIT_STATUS);
        }
    }

    /** In a JVM that is already running, and which a failure must leave running. If Snag is there, this only asks it. */
    public static void attach(@Nullable String arguments, Instrumentation instrumentation, Map<String, byte[]> runtime)
            throws ReflectiveOperationException {
        try {
            if (!RuntimeInstaller.isInstalled()) {
                install("detect=deadlocks," + (arguments == null ? "" : arguments), instrumentation, runtime, true);
            }
            Object inspection = Class.forName("java.snag.hooks.OperatorHooks", false, null)
                    .getField("inspection")
                    .get(null);
            if (!(inspection instanceof Supplier<?> check && check.get() instanceof List<?> deadlocks)) {
                throw new StartupException("an earlier attach has failed");
            }
            StringJoiner text = new StringJoiner(System.lineSeparator());
            deadlocks.forEach(explanation -> text.add(String.valueOf(explanation)));
            otherWaits().forEach(explanation -> text.add(String.valueOf(explanation)));
            AttachAnswer.give(instrumentation, deadlocks.size(), text.toString());
        } catch (StartupException refused) {
            AttachAnswer.give(instrumentation, -1, String.valueOf(refused.getMessage()));
        } catch (ClassNotFoundException olderRuntime) {
            AttachAnswer.give(instrumentation, -1, "it runs an older Snag, which answers no attach");
        }
    }

    private static List<?> otherWaits() throws ReflectiveOperationException {
        try {
            Object otherWaits = Class.forName("java.snag.hooks.OperatorHooks", false, null)
                    .getField("otherWaits")
                    .get(null);
            return otherWaits instanceof Supplier<?> ask && ask.get() instanceof List<?> waits ? waits : List.of();
        } catch (NoSuchFieldException olderRuntime) {
            return List.of();
        }
    }

    private static void install(
            @Nullable String arguments, Instrumentation instrumentation, Map<String, byte[]> runtime, boolean attached)
            throws StartupException {
        try {
            Options options = OptionParser.parse(arguments, System.getProperties());
            Log.setLevel(options.log());
            if (Log.LOGGER.isDebugEnabled()) {
                Log.LOGGER.debug(
                        "{} {}, {} MB of heap, {}",
                        System.getProperty("java.vm.name"),
                        Runtime.version(),
                        Runtime.getRuntime().maxMemory() >> 20,
                        options);
            }
            ReportFile reportFile = options.report() == null ? null : ReportFile.in(options.report());
            if (!KnownJdks.includeThisOne()) {
                Log.LOGGER.warn(
                        "JDK {} is newer than this Snag, which knows 17 to {}",
                        Runtime.version().feature(),
                        KnownJdks.NEWEST);
            }
            Preloader preloader = Preloader.begin(instrumentation, options, attached);
            RuntimeInstaller.install(instrumentation, runtime, options, attached);
            preloader.await();
            Agent.start(options, reportFile, instrumentation);
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            throw new StartupException(
                    "cannot start on this JVM: " + (failure.getCause() != null ? failure.getCause() : failure));
        }
    }
}
