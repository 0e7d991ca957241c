package dev.snag.testing.internal;

import dev.snag.api.Finding;
import dev.snag.api.internal.TestThread;
import dev.snag.api.internal.Watch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.testng.IConfigurable;
import org.testng.IConfigurationListener;
import org.testng.IConfigureCallBack;
import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.Reporter;
import org.testng.annotations.Listeners;

/**
 * Watches TestNG tests. A test's watch starts with its first {@code @BeforeMethod} and ends with its body, after which
 * TestNG takes its result as final. Every other configuration method has a watch of its own. Failing such a method would
 * skip tests, so unless it fails anyway, its findings fail the run at its end.
 */
public abstract class TestNgHooks implements IConfigurationListener, IInvokedMethodListener, IHookable, IConfigurable {
    /** What one of TestNG's threads is in the middle of. */
    private static final class Lane {
        final TestThread thread = new TestThread();

        @Nullable
        Watch watch;

        /** The test that the watch is for; null for a fixture's. */
        @Nullable
        ITestNGMethod test;
    }

    @SuppressWarnings("ThreadLocalUsage") // Each of the two listeners may be registered, and has its own watches.
    private final ThreadLocal<Lane> lanes = ThreadLocal.withInitial(Lane::new);

    private final boolean everyClass;

    protected TestNgHooks(boolean everyClass) {
        this.everyClass = everyClass;
    }

    @Override
    public void beforeConfiguration(ITestResult configuration, @Nullable ITestNGMethod test) {
        if (test != null && configuration.getMethod().isBeforeMethodConfiguration()) {
            open(test, configuration);
        }
    }

    @Override
    public void beforeInvocation(IInvokedMethod method, ITestResult result) {
        if (!result.getMethod().isBeforeMethodConfiguration()) {
            open(method.isTestMethod() ? result.getMethod() : null, result);
        }
    }

    @Override
    public void afterInvocation(IInvokedMethod method, ITestResult result) {
        Lane lane = lanes.get();
        Watch watch = lane.watch;
        Throwable thrown = result.getStatus() == ITestResult.FAILURE ? result.getThrowable() : null;
        if (watch == null) {
            fail(result, method.isTestMethod() && appliesTo(result) ? Watch.missingAgent() : null);
        } else if (result.getMethod().isBeforeMethodConfiguration()) {
            fail(result, thrown == null ? null : watch.explain(thrown));
        } else if (method.isTestMethod() || thrown != null) {
            lane.watch = null;
            fail(result, watch.close(thrown, TestNgHooks::publish));
        } else {
            lane.watch = null;
            watch.closeAndDefer();
        }
    }

    @Override
    public void run(IHookCallBack body, ITestResult result) {
        run(() -> body.runTestMethod(result), result);
    }

    @Override
    public void run(IConfigureCallBack configuration, ITestResult result) {
        run(() -> configuration.runConfigurationMethod(result), result);
    }

    private void run(Runnable part, ITestResult result) {
        Lane lane = lanes.get();
        Watch watch = lane.watch;
        if (watch == null || (lane.test == null && !result.getMethod().isAfterMethodConfiguration())) {
            part.run();
            return;
        }
        Watch.rethrow(Watch.attempt(() -> lane.thread.run(watch, () -> {
            Reporter.setCurrentTestResult(result);
            part.run();
        })));
    }

    /** @param test null for a fixture */
    private void open(@Nullable ITestNGMethod test, ITestResult result) {
        Lane lane = lanes.get();
        if (lane.watch != null && test != null && test.equals(lane.test)) {
            return;
        }
        if (lane.watch != null) {
            // Its test was skipped without a word to the listeners.
            lane.watch.closeAndDefer();
            lane.watch = null;
        }
        if (!result.getMethod().isAfterMethodConfiguration()) {
            lane.thread.close();
        }
        if (appliesTo(result) && Watch.missingAgent() == null) {
            if (everyClass) {
                Watch.wholeRun();
            }
            String className = result.getTestClass().getRealClass().getName();
            lane.watch =
                    test == null ? Watch.ofFixture(className) : Watch.ofTest(className + "." + test.getMethodName());
            lane.test = test;
        }
    }

    private boolean appliesTo(ITestResult result) {
        return everyClass || namesThis(result.getTestClass().getRealClass());
    }

    private boolean namesThis(@Nullable Class<?> type) {
        if (type == null) {
            return false;
        }
        Listeners listeners = type.getAnnotation(Listeners.class);
        return (listeners != null && List.of(listeners.value()).contains(getClass()))
                || namesThis(type.getSuperclass())
                || Arrays.stream(type.getInterfaces()).anyMatch(this::namesThis);
    }

    private static void fail(ITestResult result, @Nullable Throwable failure) {
        if (failure != null) {
            result.setThrowable(failure);
            result.setStatus(ITestResult.FAILURE);
        }
    }

    private static void publish(Finding note) {
        Reporter.log(note.explanation(), true);
    }
}
