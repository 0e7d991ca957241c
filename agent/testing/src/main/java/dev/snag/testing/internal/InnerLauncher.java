package dev.snag.testing.internal;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Has Jupiter run one test on the present thread, configured like the run around it but unseen by that run's listeners. */
final class InnerLauncher {
    private static final String ENGINE = "junit-jupiter";
    private static final String AUTO_DETECTION = "junit.jupiter.extensions.autodetection.";

    private final Launcher launcher;
    private final LauncherDiscoveryRequest request;

    InnerLauncher(ExtensionContext test) {
        TestEngine jupiter = ServiceLoader.load(TestEngine.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(engine -> engine.getId().equals(ENGINE))
                .findFirst()
                .orElseThrow();
        launcher = LauncherFactory.create(LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .enableLauncherSessionListenerAutoRegistration(false)
                .enableLauncherDiscoveryListenerAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .enablePostDiscoveryFilterAutoRegistration(false)
                .addTestEngines(jupiter)
                .build());
        String uniqueId = test.getUniqueId();
        // A suite puts its own segments in front.
        String ownId = uniqueId.substring(Math.max(0, uniqueId.lastIndexOf("[engine:" + ENGINE + "]")));
        request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectUniqueId(ownId))
                .parentConfigurationParameters(new OuterParameters(test))
                // The outer launch has either looked at the system properties and the file, or was told not to.
                .enableImplicitConfigurationParameters(false)
                .configurationParameters(Map.of(
                        "junit.jupiter.execution.parallel.enabled",
                        "false",
                        "junit.jupiter.execution.timeout.mode",
                        "disabled",
                        "junit.platform.launcher.interceptors.enabled",
                        "false",
                        "junit.platform.output.capture.stdout",
                        "false",
                        "junit.platform.output.capture.stderr",
                        "false",
                        // An annotation on the method would register the hooks too late for the constructor.
                        AUTO_DETECTION + "enabled",
                        "true"))
                .configurationParameters(detectedExtensions(test))
                .build();
    }

    /** Those that the outer launch detects, and the hooks. */
    private static Map<String, String> detectedExtensions(ExtensionContext test) {
        String hooks = ExploreHooks.class.getName();
        if (!JupiterHooks.detectsExtensions(test)) {
            return Map.of(AUTO_DETECTION + "include", hooks, AUTO_DETECTION + "exclude", "");
        }
        return test.getConfigurationParameter(AUTO_DETECTION + "include")
                .map(others -> Map.of(AUTO_DETECTION + "include", others + "," + hooks))
                .orElse(Map.of());
    }

    /** Returns what the test, or anything around it, has failed or been aborted with. */
    @Nullable
    Throwable launch() {
        AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
        launcher.execute(request, new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                result.getThrowable().ifPresent(thrown -> first.compareAndSet(null, thrown));
            }
        });
        return first.get();
    }
}
