package dev.snag.demo.harness;

import dev.snag.check.Progress;
import dev.snag.check.StressFailure;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A structure and its twin, each under a workload.
 *
 * @param name what the command line calls it
 * @param bug what the twin does wrong
 * @param progress what the tested operations guarantee; null if they block
 */
public record Demo(
        String name,
        String title,
        String bug,
        Catcher caughtBy,
        @Nullable Progress progress,
        Subject correct,
        Subject twin) {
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

    /** Fails unless the two are equal. */
    public static void require(@Nullable Object actual, @Nullable Object expected, String what) {
        if (!Objects.equals(actual, expected)) {
            throw new AssertionError(what + " is " + actual + " instead of " + expected);
        }
    }
}
