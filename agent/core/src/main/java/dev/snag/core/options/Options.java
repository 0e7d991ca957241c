package dev.snag.core.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The agent's settings, checked.
 *
 * @param exitCode zero if there is none
 */
public record Options(
        Detect detect,
        @Nullable Path report,
        ClassGlobs includes,
        ClassGlobs excludes,
        OnDeadlock onDeadlock,
        int exitCode) {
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

    public boolean detectsRaces() {
        return detect != Detect.DEADLOCKS;
    }

    public boolean detectsDeadlocks() {
        return detect != Detect.RACES;
    }

    /** Whether the accesses of this class, which is not the JDK's, are checked. */
    public boolean checks(String className) {
        return detectsRaces() && (includes.isEmpty() || includes.match(className)) && !excludes.match(className);
    }
}
