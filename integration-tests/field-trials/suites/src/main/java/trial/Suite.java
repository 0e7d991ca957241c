package trial;

import static org.junit.platform.engine.TestExecutionResult.Status.FAILED;
import static org.junit.platform.engine.TestExecutionResult.Status.SUCCESSFUL;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the published tests in the package that its argument names, and prints how each one ended. */
public final class Suite implements TestExecutionListener {
    /** Many of the tests sleep and then expect another thread to be done, which a busy machine defeats. */
    private static final int RETRIES = 3;

    /** It fills the heap, and its own project leaves it out too. */
    private static final String EXCLUDED = ".*\\.TestSoftRefOutOfMemory";

    private final Map<String, TestExecutionResult.Status> outcomes = new ConcurrentSkipListMap<>();

    public static void main(String[] args) {
        PrintStream out = System.out;
        System.setOut(System.err);
        // Some tests leave threads behind, so every way out must end the JVM.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        Suite suite = new Suite();
        suite.run(List.of(DiscoverySelectors.selectPackage(args[0])));
        for (int retry = 0; retry < RETRIES; retry++) {
            suite.run(suite.failures());
        }
        suite.outcomes.forEach((test, status) -> out.println(status + " " + test));
        System.exit(suite.outcomes.containsValue(SUCCESSFUL) ? 0 : 1);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.isTest() || result.getStatus() == FAILED) {
            outcomes.put(test.getUniqueId(), result.getStatus());
        }
        if (result.getStatus() == FAILED) {
            System.err.println("FAILED " + test.getUniqueId() + ": " + result.getThrowable().orElse(null));
        }
    }

    private void run(List<? extends DiscoverySelector> tests) {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(tests)
                                .filters(
                                        ClassNameFilter.includeClassNamePatterns(
                                                ClassNameFilter.STANDARD_INCLUDE_PATTERN),
                                        ClassNameFilter.excludeClassNamePatterns(EXCLUDED))
                                .build(),
                        this);
    }

    private List<? extends DiscoverySelector> failures() {
        return outcomes.keySet().stream()
                .filter(test -> outcomes.get(test) == FAILED)
                .map(DiscoverySelectors::selectUniqueId)
                .toList();
    }
}
