package dev.snag.testing.internal;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Has Jupiter run one test on the present thread, configured like the run around it but unseen by that run's listeners. */
final class InnerLauncher {
    private static final String ENGINE = "junit-jupiter";
    private static final String AUTO_DETECTION = "junit.jupiter.extensions.autodetection.";

    private final Launcher launcher;
    private final LauncherDiscoveryRequest alone;
    private final LauncherDiscoveryRequest afterEarlier;
    private final List<String> earlier;

    InnerLauncher(ExtensionContext test, boolean isOrdered) {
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
        String ownId = idOf(test);
        earlier = isOrdered ? testsBefore(test) : List.of();
        alone = requestFor(List.of(ownId), test);
        afterEarlier =
                requestFor(Stream.concat(earlier.stream(), Stream.of(ownId)).toList(), test);
    }

    /** A suite puts its own segments in front. */
    static String idOf(ExtensionContext context) {
        String uniqueId = context.getUniqueId();
        return uniqueId.substring(Math.max(0, uniqueId.lastIndexOf("[engine:" + ENGINE + "]")));
    }

    boolean hasEarlierTests() {
        return !earlier.isEmpty();
    }

    /** All of its class's, whichever the outer launch has chosen. */
    private List<String> testsBefore(ExtensionContext test) {
        ExtensionContext type = test;
        while (type.getTestMethod().isPresent()) {
            type = type.getParent().orElseThrow();
        }
        TestPlan plan = launcher.discover(requestFor(List.of(idOf(type)), test));
        return plan.getChildren(UniqueId.parse(idOf(type))).stream()
                .map(TestIdentifier::getUniqueId)
                .takeWhile(id -> !idOf(test).startsWith(id))
                .toList();
    }

    private static LauncherDiscoveryRequest requestFor(List<String> ids, ExtensionContext test) {
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(ids.stream().map(DiscoverySelectors::selectUniqueId).toList())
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
    Throwable launch(boolean withEarlier) {
        AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
        launcher.execute(withEarlier ? afterEarlier : alone, new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                result.getThrowable().ifPresent(thrown -> first.compareAndSet(null, thrown));
            }
        });
        return first.get();
    }
}
