package dev.snag.testing.internal;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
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

/** Has Jupiter run one test on the present thread, unseen by the listeners of the run around it. */
final class InnerLauncher {
    private static final String ENGINE = "junit-jupiter";
    private static final String AUTO_DETECTION = "junit.jupiter.extensions.autodetection.";

    private final Launcher launcher;
    private final LauncherDiscoveryRequest request;

    InnerLauncher(String uniqueId, boolean detectsExtensions) {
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
        // A suite puts its own segments in front.
        String ownId = uniqueId.substring(Math.max(0, uniqueId.lastIndexOf("[engine:" + ENGINE + "]")));
        request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectUniqueId(ownId))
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
                .configurationParameters(
                        detectsExtensions ? Map.of() : Map.of(AUTO_DETECTION + "include", ExploreHooks.class.getName()))
                .build();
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
