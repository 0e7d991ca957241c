package dev.snag.core.report;

import dev.snag.core.options.Options;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The tests and test classes that have ended in one JVM, and what was looked for in them. Only with that can a finding that
 * is mended be told from one whose tests did not run.
 */
public record TestsRun(boolean races, boolean deadlocks, List<String> names) {
    /** Gathers them. Not thread-safe. */
    static final class Log {
        /** A test that is left out only keeps its rules in a baseline. */
        private static final int MAX = 100_000;

        private final Options options;
        private final Set<String> names = new LinkedHashSet<>();

        Log(Options options) {
            this.options = options;
        }

        void add(String test) {
            if (names.size() < MAX) {
                names.add(test);
            }
        }

        TestsRun soFar() {
            return new TestsRun(options.detectsRaces(), options.detectsDeadlocks(), List.copyOf(names));
        }
    }
}
