package dev.snag.testing.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Replaces a Jupiter test, with its set-up and tear-down, by its {@link Repeats}. Jupiter calls it again for each
 * {@link Rerun}, to which it hands the test's parts.
 */
public final class ExploreHooks implements ExecutionCondition, InvocationInterceptor {
    private static final String DYNAMIC = "dynamic tests share one instance";

    /** For Jupiter. */
    public ExploreHooks() {}

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (Rerun.present() != null || context.getTestClass().isEmpty()) {
            return ConditionEvaluationResult.enabled("");
        }
        String name = context.getTestMethod().isPresent()
                ? JupiterHooks.nameOf(context)
                : context.getRequiredTestClass().getName();
        boolean runs = isFactory(context) ? Repeats.passOver(name, DYNAMIC) : !Repeats.isLeftOut(name);
        return runs
                ? ConditionEvaluationResult.enabled("")
                : ConditionEvaluationResult.disabled("snag: not in this pass");
    }

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> part, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        Rerun rerun = Rerun.present();
        return rerun == null ? part.proceed() : rerun.part(part::proceed);
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        aroundAll(part, method.getExecutable());
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        aroundAll(part, method.getExecutable());
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        aroundEach(part, context);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        aroundEach(part, context);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        test(part, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> part, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        test(part, context);
    }

    @Override
    public <T> T interceptTestFactoryMethod(
            Invocation<T> part, ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable {
        if (Rerun.present() == null && Repeats.replacesUsualRun(JupiterTest.settingsOf(context))) {
            Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, DYNAMIC + ", so they run as usual", new JupiterTest(context));
        }
        return part.proceed();
    }

    /** A static one serves all schedules. Any other belongs to the instance, which is new in each. */
    private static void aroundAll(Invocation<Void> part, Method method) throws Throwable {
        Rerun rerun = Rerun.present();
        if (rerun == null) {
            part.proceed();
        } else if (Modifier.isStatic(method.getModifiers())) {
            part.skip();
        } else {
            rerun.part(part::proceed);
        }
    }

    private static void aroundEach(Invocation<Void> part, ExtensionContext context) throws Throwable {
        Rerun rerun = Rerun.present();
        if (rerun != null) {
            rerun.part(part::proceed);
        } else if (isExplored(context)) {
            part.skip();
        } else {
            part.proceed();
        }
    }

    private static void test(Invocation<Void> part, ExtensionContext context) throws Throwable {
        Rerun rerun = Rerun.present();
        if (rerun != null) {
            boolean isBody = rerun.isFor(JupiterHooks.nameOf(context));
            rerun.part(() -> isBody ? rerun.body(part::proceed) : part.proceed());
        } else if (isExplored(context)) {
            part.skip();
            Repeats.run(new JupiterTest(context));
        } else {
            part.proceed();
        }
    }

    private static boolean isExplored(ExtensionContext test) {
        return Repeats.replacesUsualRun(JupiterTest.settingsOf(test)) && !isFactory(test);
    }

    private static boolean isFactory(ExtensionContext context) {
        return AnnotationSupport.isAnnotated(context.getTestMethod(), TestFactory.class);
    }
}
