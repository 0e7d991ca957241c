package dev.snag.testing.internal;

import dev.snag.api.Finding;
import dev.snag.api.Snag;
import dev.snag.api.internal.TestThread;
import dev.snag.api.internal.Watch;
import junit.framework.Protectable;
import junit.framework.Test;
import junit.framework.TestCase;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;

/**
 * Watches JUnit 4 tests and classes. With {@code junit4=on} the agent has JUnit call the {@code around} methods, which
 * must therefore keep their signatures.
 */
public final class JUnit4Hooks {
    /** The test that the thread is running, so that the rule and the option together watch it once. */
    private static final ThreadLocal<String> WATCHED = new ThreadLocal<>();

    private JUnit4Hooks() {}

    public static Statement aroundTest(Statement test, Description description) {
        Watch.wholeRun();
        return watched(test, description);
    }

    public static Statement aroundClass(Statement all, Description description) {
        // A parameterised class has a runner for each set of parameters, which describes no class.
        if (description.getTestClass() == null) {
            return all;
        }
        return !isLeftOut(description)
                ? aroundTest(all, description)
                : new Statement() {
                    @Override
                    public void evaluate() {}
                };
    }

    /** For a test in the style of JUnit 3. A decorator's set-up comes here too. */
    public static Protectable aroundTestCase(Test test, Protectable body) {
        Watch.wholeRun();
        if (!(test instanceof TestCase single)) {
            return body;
        }
        String name = single.getClass().getName() + "." + single.getName();
        return Repeats.passOver(name, "it is written for JUnit 3") ? () -> runTest(name, body::protect) : () -> {};
    }

    public static Statement watched(Statement base, Description description) {
        return new Statement() {
            @Override
            public void evaluate() throws Throwable {
                if (Rerun.present() != null) {
                    // The watch around all the runs covers it.
                    base.evaluate();
                } else if (description.getMethodName() != null) {
                    runTest(nameOf(description), base::evaluate);
                } else {
                    Watch watch = Watch.ofFixture(description.getClassName());
                    Watch.rethrow(watch.close(Watch.attempt(base::evaluate), JUnit4Hooks::publish));
                }
            }
        };
    }

    static String nameOf(Description test) {
        return test.getClassName() + "." + withoutValues(test.getMethodName());
    }

    /** A suite is wanted for the classes in it. */
    private static boolean isLeftOut(Description description) {
        return Repeats.isLeftOut(description.getClassName())
                && description.getChildren().stream().allMatch(JUnit4Hooks::isLeftOut);
    }

    private static void runTest(String name, Snag.Block test) throws Throwable {
        if (name.equals(WATCHED.get())) {
            test.run();
            return;
        }
        Watch watch = Watch.ofTest(name);
        try (TestThread thread = new TestThread()) {
            Throwable thrown = Watch.attempt(() -> thread.run(watch, () -> runMarked(name, test)));
            Watch.rethrow(watch.close(thrown, JUnit4Hooks::publish));
        }
    }

    private static void runMarked(String name, Snag.Block test) throws Throwable {
        WATCHED.set(name);
        try {
            test.run();
        } finally {
            WATCHED.remove();
        }
    }

    /** A parameterised test's name can hold its arguments, which must stay out of reports. Its index is kept. */
    private static String withoutValues(String method) {
        return method.replaceFirst("(?s)\\[(\\d+(?=[]:]))?.*", "[$1]");
    }

    private static void publish(Finding note) {
        System.err.println(note.explanation());
    }
}
