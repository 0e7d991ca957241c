package dev.snag.testing.internal;

import dev.snag.api.Finding;
import dev.snag.api.internal.TestThread;
import dev.snag.api.internal.Watch;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.testng.IClass;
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
 *
 * <p>It also runs on TestNG 6, whose interfaces have no default methods, and which does not say what test a
 * {@code @BeforeMethod} is for.
 */
public abstract class TestNgHooks implements IConfigurationListener, IInvokedMethodListener, IHookable, IConfigurable {
    /** What one of TestNG's threads is in the middle of. */
    private static final class Lane {
        final TestThread thread = new TestThread();

        @Nullable
        Watch watch;

        /** The test that the watch is for; null for a fixture's, and while that is not known. */
        @Nullable
        ITestNGMethod test;

        /** The watch is for whichever test comes next. */
        boolean awaitsTest;
    }

    /** A test or configuration method's body, and the failure that was thrown in place of what it threw, if any. */
    private record Body(Watch watch, @Nullable Throwable failure) {}

    @SuppressWarnings("ThreadLocalUsage") // Each of the two listeners may be registered, and has its own watches.
    private final ThreadLocal<Lane> lanes = ThreadLocal.withInitial(Lane::new);

    /** The bodies that are running. One with a time-out has a thread of its own, and so not its test's lane. */
    private final Map<ITestResult, Body> bodies = Collections.synchronizedMap(new IdentityHashMap<>());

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
    public void onConfigurationSuccess(ITestResult configuration) {}

    @Override
    public void onConfigurationFailure(ITestResult configuration) {}

    @Override
    public void onConfigurationSkip(ITestResult configuration) {}

    @Override
    public void beforeInvocation(IInvokedMethod method, ITestResult result) {
        Lane lane = lanes.get();
        if (!result.getMethod().isBeforeMethodConfiguration()) {
            open(method.isTestMethod() ? result.getMethod() : null, result);
        } else if (lane.watch == null || (lane.test == null && !lane.awaitsTest)) {
            open(null, result);
        }
        if (lane.watch != null) {
            bodies.put(result, new Body(lane.watch, null));
            TestNgSlots.enter(result, this);
        }
    }

    @Override
    public void afterInvocation(IInvokedMethod method, ITestResult result) {
        Lane lane = lanes.get();
        Watch watch = lane.watch;
        TestNgSlots.leave(result);
        Body body = bodies.remove(result);
        if (body != null) {
            fail(result, body.failure);
        }
        Throwable thrown = result.getStatus() == ITestResult.FAILURE && !TestNgTest.wasExpected(result)
                ? result.getThrowable()
                : null;
        if (watch == null) {
            fail(result, method.isTestMethod() && appliesTo(result) ? Watch.missingAgent() : null);
        } else if (result.getMethod().isBeforeMethodConfiguration() && (thrown == null || !lane.awaitsTest)) {
            fail(result, thrown == null ? null : watch.explain(thrown));
            // No test follows a set-up that skips.
            lane.awaitsTest &= result.getThrowable() == null;
        } else if (method.isTestMethod() || thrown != null) {
            lane.watch = null;
            fail(result, watch.close(thrown, TestNgHooks::publish));
        } else {
            lane.watch = null;
            watch.closeAndDefer();
        }
    }

    /** TestNG calls this and the next only where the agent could not have it use {@link TestNgSlots}. */
    @Override
    public void run(IHookCallBack test, ITestResult result) {
        runWatched(() -> test.runTestMethod(result), result);
    }

    @Override
    public void run(IConfigureCallBack configuration, ITestResult result) {
        runWatched(() -> configuration.runConfigurationMethod(result), result);
    }

    /** Runs a body, perhaps inside a hook of the project's. A body leaves its exception in the result, but a hook throws. */
    void runWatched(Runnable part, ITestResult result) {
        Throwable fromHook = Watch.attempt(() -> run(() -> runOrRepeat(part, result), result));
        throwFindings(fromHook != null ? fromHook : result.getThrowable(), result);
        Watch.rethrow(fromHook);
    }

    /** Outside a hunt the test then runs as usual too, since later ones may need what it leaves in the instance. */
    private void runOrRepeat(Runnable usual, ITestResult result) {
        if (!everyClass || !result.getMethod().isTest()) {
            usual.run();
        } else if (!Repeats.isLeftOut(TestNgTest.nameOf(result))) {
            boolean repeats = Repeats.replacesUsualRun(ExploreSettings.ofSystemProperties());
            Throwable thrown = repeats ? Watch.attempt(() -> Repeats.run(new TestNgTest(result))) : null;
            if (repeats && Watch.hunting() != null) {
                return;
            }
            if (thrown != null) {
                Watch.rethrow(new InvocationTargetException(thrown));
            }
            usual.run();
        }
    }

    /**
     * Once TestNG has taken an exception for a skip, or for the expected one, no listener can turn that into a failure. So if
     * there are findings, it is shown another exception.
     */
    private void throwFindings(@Nullable Throwable thrown, ITestResult result) {
        Body body = bodies.get(result);
        Throwable cause = thrown instanceof InvocationTargetException wrapper ? wrapper.getCause() : thrown;
        if (body != null && cause != null) {
            Throwable failure = body.watch.explain(cause);
            if (!failure.equals(cause)) {
                bodies.replace(result, new Body(body.watch, failure));
                Watch.rethrow(new InvocationTargetException(failure));
            }
        }
    }

    private void run(Runnable part, ITestResult result) {
        Lane lane = lanes.get();
        Watch watch = lane.watch;
        if (watch == null
                || (lane.test == null && !lane.awaitsTest && !result.getMethod().isAfterMethodConfiguration())) {
            part.run();
            return;
        }
        Watch.rethrow(Watch.attempt(() -> lane.thread.run(watch, () -> {
            Reporter.setCurrentTestResult(result);
            part.run();
        })));
    }

    /** @param test null for a fixture, and for the set-up of a test that is not known */
    private void open(@Nullable ITestNGMethod test, ITestResult result) {
        Lane lane = lanes.get();
        if (lane.watch != null && test != null && test.equals(lane.test)) {
            return;
        }
        String className = classOf(result).getName();
        boolean setsUp = result.getMethod().isBeforeMethodConfiguration();
        if (lane.watch != null && test != null && lane.awaitsTest) {
            lane.watch.rename(className + "." + test.getMethodName());
            lane.test = test;
            lane.awaitsTest = false;
            return;
        }
        lane.awaitsTest = false;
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
            lane.awaitsTest = test == null && setsUp;
            lane.watch = test != null
                    ? Watch.ofTest(className + "." + test.getMethodName())
                    : setsUp ? Watch.ofTest(className) : Watch.ofFixture(className);
            lane.test = test;
        }
    }

    private boolean appliesTo(ITestResult result) {
        // The JUnit Platform finds TestNG's tests by a run in which none is called.
        return !Boolean.getBoolean("testng.mode.dryrun") && (everyClass || namesThis(classOf(result)));
    }

    /** TestNG 6.14 names no class in the result of a test that it skips. */
    private static Class<?> classOf(ITestResult result) {
        IClass type = result.getTestClass();
        return type != null ? type.getRealClass() : result.getMethod().getRealClass();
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
