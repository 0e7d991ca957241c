import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.Rule;
import org.junit.jupiter.api.Timeout;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.runner.JUnitCore;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.annotations.BeforeClass;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** Runs into every kind of time-out, each of a millisecond, and prints what the framework says. */
public class TimeOuts {
    static void hang() throws InterruptedException {
        Thread.sleep(60_000);
    }

    public static class JUnit4 {
        @org.junit.Test(timeout = 1)
        public void junit4Annotation() throws Exception {
            hang();
        }
    }

    public static class JUnit4Rule {
        @Rule
        @SuppressWarnings("deprecation") // The constructor that every version has.
        public final org.junit.rules.Timeout limit = new org.junit.rules.Timeout(1);

        @org.junit.Test
        public void junit4Rule() throws Exception {
            hang();
        }
    }

    static class Jupiter {
        @org.junit.jupiter.api.Test
        @Timeout(value = 1, unit = TimeUnit.MILLISECONDS)
        void jupiterAnnotation() throws Exception {
            hang();
        }

        @org.junit.jupiter.api.Test
        @Timeout(value = 1, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void jupiterOnAnotherThread() throws Exception {
            hang();
        }

        @org.junit.jupiter.api.Test
        void jupiterDefault() throws Exception {
            hang();
        }

        @org.junit.jupiter.api.Test
        @Timeout(value = Long.MAX_VALUE, unit = TimeUnit.MILLISECONDS)
        void jupiterAssertion() {
            assertTimeout(Duration.ofMillis(1), () -> Thread.sleep(150));
        }

        @org.junit.jupiter.api.Test
        @Timeout(600)
        void jupiterPreemptiveAssertion() {
            assertTimeoutPreemptively(Duration.ofMillis(1), TimeOuts::hang);
        }
    }

    public static class TestNg {
        @org.testng.annotations.Test(timeOut = 1)
        public void testNgAnnotation() throws Exception {
            hang();
        }

        @org.testng.annotations.Test(invocationCount = 2, invocationTimeOut = 1)
        public void testNgInvocations() throws Exception {
            hang();
        }
    }

    public static class TestNgSetUp {
        @BeforeClass(timeOut = 1)
        public void testNgSetUp() throws Exception {
            hang();
        }

        @org.testng.annotations.Test
        public void skipped() {}
    }

    public static class TestNgDefault {
        @org.testng.annotations.Test
        public void testNgDefault() throws Exception {
            hang();
        }
    }

    /** A pool that times out says nothing, so this outlasts its suite's time-out unless that is stretched. */
    public static class TestNgPool {
        @org.testng.annotations.Test
        public void testNgPool() throws Exception {
            Thread.sleep(600);
        }
    }

    public static void main(String[] args) {
        JUnitCore.runClasses(JUnit4.class, JUnit4Rule.class)
                .getFailures()
                .forEach(failure -> print(failure.getDescription().getMethodName(), failure.getException()));
        runJupiter();
        runTestNg(TestNg.class, 0, XmlSuite.ParallelMode.NONE);
        runTestNg(TestNgSetUp.class, 0, XmlSuite.ParallelMode.NONE);
        runTestNg(TestNgDefault.class, 1, XmlSuite.ParallelMode.NONE);
        runTestNg(TestNgPool.class, 400, XmlSuite.ParallelMode.METHODS);
        runTestNg(TestNgPool.class, 400, XmlSuite.ParallelMode.TESTS);
        System.exit(0);
    }

    static void runJupiter() {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(Jupiter.class))
                                .configurationParameter("junit.jupiter.execution.timeout.default", "1 ms")
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                result.getThrowable()
                                        .ifPresent(thrown ->
                                                print(test.getDisplayName().replace("()", ""), thrown));
                            }
                        });
    }

    @SuppressWarnings("deprecation") // The overload that every version has.
    static void runTestNg(Class<?> tests, int millis, XmlSuite.ParallelMode parallel) {
        XmlSuite suite = new XmlSuite();
        suite.setParallel(parallel);
        if (millis > 0) {
            suite.setTimeOut(String.valueOf(millis));
        }
        new XmlTest(suite).setXmlClasses(List.of(new XmlClass(tests)));
        TestListenerAdapter results = new TestListenerAdapter();
        TestNG testng = new TestNG(false);
        testng.setVerbose(0);
        testng.setXmlSuites(List.of(suite));
        testng.addListener((Object) new dev.snag.testing.testng.SnagListener());
        testng.addListener((Object) results);
        testng.run();
        for (List<ITestResult> failed : List.of(results.getFailedTests(), results.getConfigurationFailures())) {
            failed.forEach(result -> print(result.getName(), result.getThrowable()));
        }
        results.getPassedTests().forEach(result -> System.out.println(result.getName() + " passed in " + parallel));
    }

    static void print(String test, Throwable failure) {
        String said = String.valueOf(failure.getMessage());
        System.out.println(test + " " + said.replaceFirst("(?s).*?(?:after|of|time-out) (\\d+).*", "$1"));
    }
}
