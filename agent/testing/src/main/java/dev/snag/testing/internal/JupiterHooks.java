package dev.snag.testing.internal;

import dev.snag.api.internal.TestThread;
import dev.snag.api.internal.Watch;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** Watches each Jupiter class, test and dynamic test, from before its set-up until after its tear-down. */
public abstract class JupiterHooks
        implements AfterAllCallback,
                AfterEachCallback,
                BeforeAllCallback,
                BeforeEachCallback,
                InvocationInterceptor,
                LifecycleMethodExecutionExceptionHandler,
                TestExecutionExceptionHandler {
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(JupiterHooks.class);
    private static final String AUTO_DETECTION = "junit.jupiter.extensions.autodetection.enabled";

    /** The number of an invocation in a unique id. Display names would put the arguments' values into reports. */
    private static final Pattern INDEX = Pattern.compile("(?<=:#)\\d+(?=])");

    private record Running(Watch watch, TestThread thread) {}

    /** Jupiter closes it after the last test: as the one type before 5.13, and as the other since. */
    private static final class EndOfRun implements ExtensionContext.Store.CloseableResource, AutoCloseable {
        @Override
        public void close() {
            Watch.requireNoStrays();
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        // The watch around the whole exploration covers its schedules.
        if (Rerun.present() != null) {
            return;
        }
        if (detectsExtensions(context)) {
            Watch.wholeRun();
        }
        open(Watch.ofFixture(context.getRequiredTestClass().getName()), context);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        close(null, context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (Rerun.present() == null) {
            open(Watch.ofTest(nameOf(context)), context);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close(null, context);
    }

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleAfterAllMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        run(part, context);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        run(part, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        run(part, context);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        run(part, context);
    }

    @Override
    public <T> @Nullable T interceptTestFactoryMethod(
            Invocation<T> part, ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable {
        return run(part, context);
    }

    /** No callback surrounds a dynamic test. */
    @Override
    public void interceptDynamicTest(
            Invocation<Void> body, DynamicTestInvocationContext test, ExtensionContext context) {
        open(Watch.ofTest(nameOf(context)), context);
        close(Watch.attempt(() -> run(body, context)), context);
    }

    static boolean detectsExtensions(ExtensionContext context) {
        return context.getConfigurationParameter(AUTO_DETECTION, Boolean::parseBoolean)
                .orElse(false);
    }

    private static void open(Watch watch, ExtensionContext context) {
        context.getStore(NAMESPACE).put(context.getUniqueId(), new Running(watch, new TestThread()));
        context.getRoot().getStore(NAMESPACE).getOrComputeIfAbsent(EndOfRun.class, key -> new EndOfRun());
    }

    private static void close(@Nullable Throwable thrown, ExtensionContext context) {
        Running running = context.getStore(NAMESPACE).remove(context.getUniqueId(), Running.class);
        if (running != null) {
            running.thread.close();
            Watch.rethrow(running.watch.close(thrown, note -> context.publishReportEntry("snag", note.explanation())));
        }
    }

    private static <T> @Nullable T run(Invocation<T> part, ExtensionContext context) throws Throwable {
        Running running = running(context);
        if (running == null) {
            return part.proceed();
        }
        AtomicReference<@Nullable T> result = new AtomicReference<>();
        running.thread.run(running.watch, () -> result.set(part.proceed()));
        return result.get();
    }

    private static Throwable explained(Throwable thrown, ExtensionContext context) {
        Running running = running(context);
        return running == null ? thrown : running.watch.explain(thrown);
    }

    /** Null if an earlier extension failed before this one's turn. */
    private static @Nullable Running running(ExtensionContext context) {
        return context.getStore(NAMESPACE).get(context.getUniqueId(), Running.class);
    }

    static String nameOf(ExtensionContext context) {
        ExtensionContext method = context;
        while (method.getTestMethod().isEmpty()) {
            method = method.getParent().orElseThrow();
        }
        String indices = INDEX.matcher(context.getUniqueId())
                .results()
                .map(MatchResult::group)
                .map(index -> "[" + index + "]")
                .collect(Collectors.joining());
        return method.getRequiredTestClass().getName() + "."
                + method.getRequiredTestMethod().getName() + indices;
    }
}
