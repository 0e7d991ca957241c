package dev.snag.core.options;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.suppress.Rule;
import dev.snag.core.text.ClassGlobs;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * The agent's settings, checked.
 *
 * @param exitCode zero if there is none
 * @param failOn whose findings fail a test; empty for everyone's
 * @param failsTests whether a finding that does not hang its test fails it
 * @param productClasses the folders and jars with the project's class files, other than its tests'
 * @param console the live page's port, or -1 for no page
 * @param stallSeconds how long a wait must last to be a stall
 * @param stallTestSeconds how long a stalled wait must last to fail its test
 * @param timeoutFactor by what the test frameworks' time-outs are multiplied
 */
public record Options(
        Detect detect,
        @Nullable Path report,
        ClassGlobs includes,
        ClassGlobs excludes,
        OnDeadlock onDeadlock,
        int exitCode,
        List<Rule> suppressions,
        boolean builtInSuppressions,
        ClassGlobs failOn,
        boolean failsTests,
        List<Path> productClasses,
        List<Path> testClasses,
        Level log,
        boolean abandonsStuckTests,
        boolean hooksJUnit4,
        int console,
        boolean explores,
        boolean changesJvmFlags,
        boolean exact,
        int stallSeconds,
        int stallTestSeconds,
        int timeoutFactor) {
    /** The values of {@code detect}, the default first. */
    public enum Detect {
        ALL,
        RACES,
        DEADLOCKS
    }

    /** The values of {@code onDeadlock}, the default first. */
    public enum OnDeadlock {
        REPORT,
        EXIT,
        THROW
    }

    /** Whether the project's classes can be told from libraries'. */
    public boolean knowsProject() {
        return !productClasses.isEmpty() || !testClasses.isEmpty();
    }

    public boolean detectsRaces() {
        return detect != Detect.DEADLOCKS;
    }

    public boolean detectsDeadlocks() {
        return detect != Detect.RACES;
    }

    /** Whether the accesses of this class, which is not the JDK's, are checked. */
    public boolean checks(String className) {
        String framework = TestFrameworks.of(className);
        return detectsRaces()
                && (framework == null || includes.anyStartsWith(framework))
                && (includes.isEmpty() || includes.match(className))
                && !excludes.match(className);
    }
}
