import dev.snag.testing.testng.SnagListener;
import java.util.List;
import org.testng.IConfigurable;
import org.testng.IConfigureCallBack;
import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

/** Runs tests with hooks of their own, registered in each way beside Snag's listener, and prints their outcomes. */
public class TestNgOwnHooks {
    int count;

    public static class Hooks implements IHookable, IConfigurable {
        @Override
        public void run(IHookCallBack test, ITestResult result) {
            test.runTestMethod(result);
            if (result.getName().startsWith("failsInHook")) {
                throw new AssertionError("hook");
            }
        }

        @Override
        public void run(IConfigureCallBack configuration, ITestResult result) {
            configuration.runConfigurationMethod(result);
            ((Tests) result.getInstance()).preparedInHook = true;
        }
    }

    public static class Tests {
        boolean preparedInHook;

        @BeforeMethod
        public void prepare() {}

        @Test
        public void isPrepared() {
            org.testng.Assert.assertTrue(preparedInHook);
        }

        @Test
        public void failsInHook() {}

        @Test(timeOut = 600_000)
        public void failsInHookInTime() {}

        @Test
        public void racesAndSkips() throws InterruptedException {
            Thread first = Thread.currentThread();
            TestNgOwnHooks shared = new TestNgOwnHooks();
            Thread other = new Thread(() -> {
                while (first.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                }
                shared.count++;
            });
            other.start();
            shared.count++;
            other.join();
            throw new SkipException("not today");
        }
    }

    @Listeners(Hooks.class)
    public static class Annotated extends Tests {}

    /** TestNG asks whether the class that declares a method is a hook. */
    public static class ItsOwnHook extends Tests implements IHookable, IConfigurable {
        @Override
        @BeforeMethod
        public void prepare() {}

        @Override
        @Test
        public void failsInHook() {}

        @Override
        @Test(timeOut = 600_000)
        public void failsInHookInTime() {}

        @Override
        @Test
        public void racesAndSkips() throws InterruptedException {
            super.racesAndSkips();
        }

        @Override
        public void run(IHookCallBack test, ITestResult result) {
            new Hooks().run(test, result);
        }

        @Override
        public void run(IConfigureCallBack configuration, ITestResult result) {
            new Hooks().run(configuration, result);
        }
    }

    public static void main(String[] args) {
        run("before", Tests.class, new Hooks(), new SnagListener());
        run("after", Tests.class, new SnagListener(), new Hooks());
        run("annotated", Annotated.class, new SnagListener());
        run("itself", ItsOwnHook.class, new SnagListener());
    }

    @SuppressWarnings("deprecation") // The overload that every version has.
    static void run(String way, Class<?> tests, Object... listeners) {
        TestListenerAdapter results = new TestListenerAdapter();
        TestNG testng = new TestNG(false);
        testng.setVerbose(0);
        testng.setTestClasses(new Class<?>[] {tests});
        List.of(listeners).forEach(listener -> testng.addListener(listener));
        testng.addListener((Object) results);
        testng.run();
        results.getPassedTests().forEach(result -> System.out.println(way + ": " + result.getName() + " passed"));
        for (ITestResult result : results.getFailedTests()) {
            String said = String.valueOf(result.getThrowable()).contains("snag: data race") ? " for its race" : "";
            System.out.println(way + ": " + result.getName() + " failed" + said);
        }
    }
}
