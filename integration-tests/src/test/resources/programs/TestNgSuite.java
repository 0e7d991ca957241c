import dev.snag.testing.testng.SnagListener;
import java.lang.reflect.Method;
import java.util.List;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** Runs tests that end in every way, under whichever TestNG is on the class path, and prints their outcomes. */
public class TestNgSuite {
    int count;

    static void race() throws InterruptedException {
        Thread first = Thread.currentThread();
        TestNgSuite shared = new TestNgSuite();
        Thread other = new Thread(() -> {
            while (first.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            shared.count++;
        });
        other.start();
        shared.count++;
        other.join();
    }

    public static class Endings {
        @Test
        public void passes() {}

        @Test
        public void skips() {
            throw new SkipException("not today");
        }

        @Test(expectedExceptions = IllegalStateException.class)
        public void throwsAsExpected() {
            throw new IllegalStateException();
        }

        @Test
        public void races() throws Exception {
            race();
        }

        @Test
        public void racesAndFails() throws Exception {
            race();
            throw new IllegalStateException();
        }

        @Test
        public void racesAndSkips() throws Exception {
            race();
            skips();
        }

        @Test(timeOut = 600_000)
        public void racesAndSkipsInTime() throws Exception {
            racesAndSkips();
        }

        @Test(expectedExceptions = IllegalStateException.class)
        public void racesAndThrowsAsExpected() throws Exception {
            racesAndFails();
        }

        @DataProvider
        public Object[][] once() {
            return new Object[][] {{1}};
        }

        @Test(dataProvider = "once")
        public void racesAndSkipsWithData(int unused) throws Exception {
            racesAndSkips();
        }
    }

    public static class SetUps {
        @BeforeClass
        public void begin() {}

        @BeforeMethod
        public void prepare(Method test) throws Exception {
            if (test.getName().startsWith("races")) {
                race();
            }
        }

        @BeforeMethod
        public void prepareMore() {}

        @AfterMethod
        public void tidy() {}

        @Test(priority = 1)
        public void racesInSetUp() {}

        @Test(priority = 2)
        public void passesAfterSetUp() {}
    }

    public static class SkippingSetUp {
        @BeforeMethod
        public void prepareAndSkip() throws Exception {
            race();
            throw new SkipException("not today");
        }

        @Test
        public void racesAndSkipsInSetUp() {}
    }

    @SuppressWarnings("deprecation") // The overload that every version has.
    public static void main(String[] args) {
        TestListenerAdapter results = new TestListenerAdapter();
        for (Class<?> tests : List.of(Endings.class, SetUps.class, SkippingSetUp.class)) {
            TestNG testng = new TestNG(false);
            testng.setVerbose(0);
            testng.setTestClasses(new Class<?>[] {tests});
            testng.addListener((Object) new SnagListener());
            testng.addListener((Object) results);
            testng.run();
        }
        print("passed", results.getPassedTests());
        print("skipped", results.getSkippedTests());
        print("failed", results.getFailedTests());
        print("failed", results.getConfigurationFailures());
    }

    static void print(String outcome, List<ITestResult> results) {
        for (ITestResult result : results) {
            boolean explained = outcome.equals("failed")
                    && String.valueOf(result.getThrowable()).startsWith("java.lang.AssertionError: snag: data race");
            System.out.println(result.getName() + " " + outcome + (explained ? " for its race" : ""));
        }
    }
}
