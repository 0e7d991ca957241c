import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a class or a method as an IDE does, and prints each test's report entries and result. */
public final class RunTests implements TestExecutionListener {
    public static void main(String[] args) {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(args[0].contains("#") ? selectMethod(args[0]) : selectClass(args[0]))
                                .configurationParameter("db.url", "mem")
                                .build(),
                        new RunTests());
    }

    @Override
    public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
        System.out.println(test.getDisplayName() + " " + entry.getKeyValuePairs().get("snag"));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.isTest() || result.getThrowable().isPresent()) {
            System.out.println(test.getDisplayName() + " " + result.getStatus());
            result.getThrowable().ifPresent(thrown -> System.out.println(thrown.getMessage()));
        }
    }
}
