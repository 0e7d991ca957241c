package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.testng.ITestClass;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.Reporter;
import org.testng.SkipException;
import org.testng.annotations.Test;

/**
 * A TestNG test. TestNG has one instance for all of a class's tests and cannot run one of them again, so this class does that.
 *
 * <p>Each run has a new instance. Its {@code @BeforeClass} methods run again, unless the class has an {@code @AfterClass} method, which
 * shows that they set up something costly. Whatever field is then still empty gets the value that TestNG's own instance has.
 */
final class TestNgTest implements Repeatable {
    private final ITestResult result;
    private final ITestClass type;
    private final Object original;
    private final List<ITestNGMethod> earlier = new ArrayList<>();

    TestNgTest(ITestResult result) {
        this.result = result;
        this.type = result.getMethod().getTestClass();
        this.original = result.getInstance();
        Stream.of(type.getTestMethods())
                .filter(other -> other.getPriority() < result.getMethod().getPriority())
                .sorted(Comparator.comparingInt(ITestNGMethod::getPriority))
                .forEach(this::addEarlier);
        addDependenciesOf(result.getMethod());
    }

    static String nameOf(ITestResult result) {
        return result.getTestClass().getRealClass().getName() + "."
                + result.getMethod().getMethodName();
    }

    /** TestNG 6 tells its listeners of a failure before it looks at what the test expects. */
    static boolean wasExpected(ITestResult result) {
        Throwable thrown = result.getThrowable();
        return expectedOf(result.getMethod()).stream().anyMatch(each -> each.isInstance(thrown));
    }

    private static List<Class<?>> expectedOf(ITestNGMethod test) {
        Test annotation = methodOf(test).getAnnotation(Test.class);
        return annotation == null ? List.of() : List.of((Class<?>[]) annotation.expectedExceptions());
    }

    @Override
    public String name() {
        return nameOf(result);
    }

    @Override
    public ExploreSettings settings() {
        long timeout = result.getMethod().getTimeOut();
        return ExploreSettings.ofSystemProperties().within(timeout > 0 ? Duration.ofMillis(timeout) : null);
    }

    @Override
    public @Nullable String obstacle() {
        return Stream.of(original.getClass().getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() == 0)
                ? null
                : "its class has no constructor without parameters";
    }

    @Override
    public @Nullable Throwable run(Rerun rerun, boolean withEarlier) {
        Reporter.setCurrentTestResult(result);
        return rerun.whole(() -> {
            Object instance = newInstance();
            for (ITestNGMethod before : withEarlier ? earlier : List.<ITestNGMethod>of()) {
                runTest(before, instance, () -> invoke(methodOf(before), instance));
            }
            Method own = methodOf(result.getMethod());
            runTest(
                    result.getMethod(),
                    instance,
                    () -> rerun.body(() -> invoke(own, instance, result.getParameters())));
        });
    }

    @Override
    public boolean followsOthers() {
        return !earlier.isEmpty();
    }

    @Override
    public RuntimeException abort(String message, @Nullable Throwable cause) {
        return new SkipException(message, cause);
    }

    private void addEarlier(ITestNGMethod method) {
        if (methodOf(method).getParameterCount() == 0 && method.getEnabled() && !earlier.contains(method)) {
            addDependenciesOf(method);
            earlier.add(method);
        }
    }

    /** TestNG has made sure that there is no cycle. */
    private void addDependenciesOf(ITestNGMethod method) {
        for (ITestNGMethod other : type.getTestMethods()) {
            boolean isNeeded = Stream.of(method.getMethodsDependedUpon())
                            .anyMatch(name -> ("." + name).endsWith("." + other.getMethodName()))
                    || Stream.of(method.getGroupsDependedUpon()).anyMatch(List.of(other.getGroups())::contains);
            if (isNeeded && !methodOf(other).equals(methodOf(method))) {
                addEarlier(other);
            }
        }
    }

    private Object newInstance() throws Throwable {
        Constructor<?> constructor = original.getClass().getDeclaredConstructor();
        constructor.setAccessible(true);
        Object instance = constructor.newInstance();
        for (Class<?> each = original.getClass(); each != Object.class; each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    fillIfEmpty(field, instance);
                }
            }
        }
        if (type.getAfterClassMethods().length == 0) {
            configure(type.getBeforeClassMethods(), result.getMethod(), instance);
        }
        return instance;
    }

    /** A number stays as it is, since it often counts what a test has done, unless it belongs to something costly. */
    private void fillIfEmpty(Field field, Object instance) throws IllegalAccessException {
        field.setAccessible(true);
        if (field.get(instance) == null || (field.get(instance).equals(0) && type.getAfterClassMethods().length > 0)) {
            field.set(instance, field.get(original));
        }
    }

    private void runTest(ITestNGMethod test, Object instance, Rerun.Steps body) throws Throwable {
        List<Class<?>> expected = expectedOf(test);
        configure(type.getBeforeTestMethods(), test, instance);
        try {
            Throwable thrown = Watch.attempt(body::proceed);
            if (thrown == null && !expected.isEmpty()) {
                throw new AssertionError(
                        "the test has not thrown " + expected.get(0).getName());
            }
            if (expected.stream().noneMatch(each -> each.isInstance(thrown))) {
                Watch.rethrow(thrown);
            }
        } finally {
            configure(type.getAfterTestMethods(), test, instance);
        }
    }

    /** One with a parameter that only TestNG can give is left out, since it has run on TestNG's own instance. */
    private void configure(ITestNGMethod[] configurations, ITestNGMethod test, Object instance) throws Throwable {
        List<Object> injectable = List.of(methodOf(test), result, result.getTestContext(), result.getParameters());
        for (ITestNGMethod configuration : configurations) {
            Method method = methodOf(configuration);
            Object[] arguments = Stream.of(method.getParameterTypes())
                    .flatMap(wanted ->
                            injectable.stream().filter(wanted::isInstance).limit(1))
                    .toArray();
            boolean isForClass = configuration.isBeforeClassConfiguration() && Modifier.isStatic(method.getModifiers());
            if (configuration.getEnabled() && arguments.length == method.getParameterCount() && !isForClass) {
                invoke(method, instance, arguments);
            }
        }
    }

    private static Method methodOf(ITestNGMethod method) {
        return method.getConstructorOrMethod().getMethod();
    }

    /** Returns true, as a part must return something. */
    private static boolean invoke(Method method, Object instance, Object... arguments) throws Throwable {
        try {
            method.setAccessible(true);
            method.invoke(instance, arguments);
            return true;
        } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNull(thrown.getCause());
        }
    }
}
