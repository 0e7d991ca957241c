package dev.snag.demo.harness;

import dev.snag.check.Model;
import dev.snag.check.Stress;
import dev.snag.check.StressFailure;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A structure and its twin, each under a workload.
 *
 * @param name what the command line calls it
 * @param bug what the twin does wrong
 */
public record Demo(String name, String title, String bug, Catcher caughtBy, Workload correct, Workload twin) {
    /** What catches a twin. */
    public enum Catcher {
        /** It has a race or an inversion, whether or not a run goes wrong. */
        AGENT,

        /** It has wrong results, with or without a race. */
        CHECKER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Uses a structure from several threads, and throws an {@link AssertionError} if it misbehaves. */
    public interface Workload {
        void run(long seed);
    }

    /** Runs the twin once, and returns what the checker says against it. */
    public Optional<StressFailure> checkTwin(long seed) {
        try {
            twin.run(seed);
        } catch (StressFailure failure) {
            return Optional.of(failure);
        } catch (AssertionError brokenInvariant) {
            // The bug has shown, but only after the stress test, which may catch it with the next seed.
        }
        return Optional.empty();
    }

    /** The {@link Stress} settings of all demos: fewer runs than the default, so that each takes about a second. */
    public static <T> Stress<T> stress(Supplier<T> factory, Model<?> model, long seed) {
        return Stress.of(factory, model).scenarios(40).runsPerScenario(25).seed(seed);
    }

    /** Fails unless the two are equal. */
    public static void require(@Nullable Object actual, @Nullable Object expected, String what) {
        if (!Objects.equals(actual, expected)) {
            throw new AssertionError(what + " is " + actual + " instead of " + expected);
        }
    }
}
