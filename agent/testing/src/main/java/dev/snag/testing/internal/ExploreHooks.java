package dev.snag.testing.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Replaces a Jupiter test, with its set-up and tear-down, by an {@link ExploredTest}. Jupiter calls it again for each
 * schedule's {@link Rerun}, where it hands the test's parts to the scheduler.
 */
public final class ExploreHooks implements InvocationInterceptor {
    /** For Jupiter. */
    public ExploreHooks() {}

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> part, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        Rerun rerun = Rerun.present();
        return rerun == null ? part.proceed() : rerun.part(part, false);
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
        if (new ExploreSettings(context).isWanted()) {
            Outcomes.tell(
                    Outcomes.Kind.NOT_EXPLORED, "dynamic tests share one instance, so they run as usual", context);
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
            rerun.part(part, false);
        }
    }

    private static void aroundEach(Invocation<Void> part, ExtensionContext context) throws Throwable {
        Rerun rerun = Rerun.present();
        if (rerun != null) {
            rerun.part(part, false);
        } else if (isExplored(context)) {
            part.skip();
        } else {
            part.proceed();
        }
    }

    private static void test(Invocation<Void> part, ExtensionContext context) throws Throwable {
        Rerun rerun = Rerun.present();
        if (rerun != null) {
            rerun.part(part, true);
        } else if (isExplored(context)) {
            part.skip();
            new ExploredTest(context).explore();
        } else {
            part.proceed();
        }
    }

    private static boolean isExplored(ExtensionContext test) {
        return new ExploreSettings(test).isWanted()
                && !AnnotationSupport.isAnnotated(test.getRequiredTestMethod(), TestFactory.class);
    }
}
