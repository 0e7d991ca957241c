package dev.snag.core.report;

import dev.snag.core.options.Options;
import dev.snag.runtime.Limit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one JVM ran, and what was looked for in it. Only with that can a finding that is mended be told from one whose tests
 * did not run.
 *
 * @param names the tests and test classes that have ended; null if no test framework ran
 */
public record TestsRun(
        boolean races, boolean deadlocks, @Nullable List<String> names) {
    /** Gathers them. Not thread-safe. */
    static final class Log {
        /** A test that is left out only keeps its rules in a baseline. */
        private static final int MAX = 100_000;

        private final Options options;
        private final Set<String> names = new LinkedHashSet<>();
        private boolean hasFramework;

        Log(Options options) {
            this.options = options;
        }

        /** Returns whether that is news. */
        boolean noteFramework() {
            boolean isNews = !hasFramework;
            hasFramework = true;
            return isNews;
        }

        void add(String test) {
            hasFramework = true;
            if (names.size() < MAX) {
                names.add(test);
            }
        }

        /** The silence of a detector that has given up shows nothing. */
        TestsRun soFar() {
            boolean ordered = !Limit.CLOCKS.reached && !Limit.ORDERING_LOST.reached;
            return new TestsRun(
                    options.detectsRaces() && ordered && !Limit.RACES.reached,
                    options.detectsDeadlocks() && ordered && !Limit.PARTIES_LOST.reached,
                    hasFramework ? List.copyOf(names) : null);
        }
    }
}
