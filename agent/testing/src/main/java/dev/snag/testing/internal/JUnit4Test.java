package dev.snag.testing.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.FixMethodOrder;
import org.junit.Ignore;
import org.junit.internal.AssumptionViolatedException;
import org.junit.runner.Description;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.MethodSorters;
import org.junit.runners.ParentRunner;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.Statement;

/**
 * A JUnit 4 test. Its own runner builds each run, with a new instance and all its rules, so Spring's and other runners work too. The
 * agent has JUnit call {@link #inPlaceOf}, which must therefore keep its signature.
 */
public final class JUnit4Test implements Repeatable {
    private final ParentRunner<?> runner;
    private final String name;

    /** Those that must come before it, and then the test itself. Empty if the runner has no method for it. */
    private final List<FrameworkMethod> methods = new ArrayList<>();

    private JUnit4Test(ParentRunner<?> runner, Description description) {
        this.runner = runner;
        this.name = JUnit4Hooks.nameOf(description);
        if (runner instanceof BlockJUnit4ClassRunner) {
            findMethods(description);
        }
    }

    public static Statement inPlaceOf(Statement usual, Description description, ParentRunner<?> runner) {
        return description.getMethodName() == null || Rerun.present() != null
                ? usual
                : new Statement() {
                    @Override
                    public void evaluate() throws Throwable {
                        if (Repeats.isLeftOut(JUnit4Hooks.nameOf(description))) {
                            return;
                        }
                        if (Repeats.replacesUsualRun(ExploreSettings.ofSystemProperties())) {
                            Repeats.run(new JUnit4Test(runner, description));
                        } else {
                            usual.evaluate();
                        }
                    }
                };
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ExploreSettings settings() {
        return ExploreSettings.ofSystemProperties();
    }

    @Override
    public @Nullable String obstacle() {
        return methods.isEmpty() ? "its runner, " + runner.getClass().getName() + ", cannot run it again" : null;
    }

    @Override
    public @Nullable Throwable run(Rerun rerun, boolean withEarlier) {
        FrameworkMethod own = methods.get(methods.size() - 1);
        FrameworkMethod marked = new FrameworkMethod(own.getMethod()) {
            @Override
            public Object invokeExplosively(Object target, Object... arguments) throws Throwable {
                return rerun.body(() -> own.invokeExplosively(target, arguments));
            }
        };
        return rerun.whole(() -> {
            for (FrameworkMethod earlier : methods.subList(0, withEarlier ? methods.size() - 1 : 0)) {
                blockOf(earlier).evaluate();
            }
            blockOf(marked).evaluate();
        });
    }

    @Override
    public boolean followsOthers() {
        return methods.size() > 1;
    }

    @Override
    @SuppressWarnings("deprecation") // Its public subclass is new in JUnit 4.12.
    public RuntimeException abort(String message, @Nullable Throwable cause) {
        return new AssumptionViolatedException(message);
    }

    private void findMethods(Description wanted) {
        FixMethodOrder order = runner.getTestClass().getJavaClass().getAnnotation(FixMethodOrder.class);
        boolean isOrdered = order != null && order.value() == MethodSorters.NAME_ASCENDING;
        List<FrameworkMethod> children = ((List<?>) call("getChildren", null))
                .stream()
                        .map(FrameworkMethod.class::cast)
                        .sorted(Comparator.comparing(FrameworkMethod::getName))
                        .toList();
        for (FrameworkMethod method : children) {
            if (wanted.equals(call("describeChild", method))) {
                methods.add(method);
                // A runner with methods of its own kind would not tell of the body.
                methods.removeIf(each -> method.getClass() != FrameworkMethod.class);
                return;
            }
            if (isOrdered && method.getAnnotation(Ignore.class) == null) {
                methods.add(method);
            }
        }
        methods.clear();
    }

    private Statement blockOf(FrameworkMethod method) {
        return (Statement) call("methodBlock", method);
    }

    /** They are protected. */
    private Object call(String method, @Nullable FrameworkMethod argument) {
        try {
            Method found = argument == null
                    ? BlockJUnit4ClassRunner.class.getDeclaredMethod(method)
                    : BlockJUnit4ClassRunner.class.getDeclaredMethod(method, FrameworkMethod.class);
            found.setAccessible(true);
            return argument == null ? found.invoke(runner) : found.invoke(runner, argument);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("JUnit cannot prepare " + name + " again", e);
        }
    }
}
