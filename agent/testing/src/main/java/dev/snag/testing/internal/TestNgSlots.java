package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.testng.IConfigurable;
import org.testng.IConfigureCallBack;
import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.ITestResult;
import org.testng.Reporter;

/**
 * TestNG runs only one {@link IHookable} around a test, and one {@link IConfigurable} around a configuration method. This leaves both
 * slots to the project, and puts Snag's listeners around whatever TestNG then picks. The agent has TestNG call the public methods,
 * which must therefore keep their signatures.
 */
@SuppressWarnings("overloads") // Woven calls choose by descriptor.
public final class TestNgSlots {
    /** For each method that is running, the listeners that watch it. */
    private static final Map<ITestResult, List<TestNgHooks>> WATCHERS =
            Collections.synchronizedMap(new IdentityHashMap<>());

    private TestNgSlots() {}

    /** What the slot holds once TestNG has offered it to a listener. */
    public static @Nullable IHookable occupant(@Nullable IHookable present, @Nullable IHookable offered) {
        return offered instanceof TestNgHooks ? present : offered;
    }

    public static @Nullable IConfigurable occupant(@Nullable IConfigurable present, @Nullable IConfigurable offered) {
        return offered instanceof TestNgHooks ? present : offered;
    }

    /** With an empty slot, TestNG would not come to {@link #watched(IHookable)}. */
    public static @Nullable IHookable filled(@Nullable IHookable slot) {
        return slot == null && !WATCHERS.isEmpty() ? TestNgSlots::runPlainly : slot;
    }

    /** TestNG enforces a configuration method's time-out only if this slot is empty. */
    public static @Nullable IConfigurable filled(@Nullable IConfigurable slot) {
        ITestResult result = Reporter.getCurrentTestResult();
        return slot == null
                        && WATCHERS.containsKey(result)
                        && result.getMethod().getTimeOut() <= 0
                ? IConfigureCallBack::runConfigurationMethod
                : slot;
    }

    public static IHookable watched(IHookable picked) {
        return (test, result) -> runWatched(() -> picked.run(test, result), result);
    }

    public static IConfigurable watched(IConfigurable picked) {
        return (configuration, result) -> runWatched(() -> picked.run(configuration, result), result);
    }

    static void enter(ITestResult result, TestNgHooks watcher) {
        WATCHERS.compute(result, (unused, others) -> {
            List<TestNgHooks> all = new ArrayList<>(others == null ? List.of() : others);
            all.add(watcher);
            return all;
        });
    }

    static void leave(ITestResult result) {
        WATCHERS.remove(result);
    }

    /**
     * Runs a test as TestNG does with no hook. The callback would put its outcome into the result, also after a time-out, and so in
     * place of the failure that tells of that.
     */
    private static void runPlainly(IHookCallBack test, ITestResult result) {
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        InvocationHandler shield = (unused, method, arguments) -> {
            if (!method.getName().equals("setThrowable")) {
                return method.invoke(result, arguments);
            }
            thrown.set((Throwable) arguments[0]);
            return null;
        };
        Class<?>[] types = {ITestResult.class};
        test.runTestMethod((ITestResult) Proxy.newProxyInstance(ITestResult.class.getClassLoader(), types, shield));
        Watch.rethrow(thrown.get());
    }

    private static void runWatched(Runnable part, ITestResult result) {
        Runnable whole = part;
        for (TestNgHooks watcher : WATCHERS.getOrDefault(result, List.of())) {
            Runnable inner = whole;
            whole = () -> watcher.runWatched(inner, result);
        }
        whole.run();
    }
}
