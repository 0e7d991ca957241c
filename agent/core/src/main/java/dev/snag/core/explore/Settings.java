package dev.snag.core.explore;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to explore.
 *
 * @param preemptions the bound of an exhaustive search, or {@link #RANDOM}
 * @param schedules the most that one search runs
 * @param progress what to check in place of results, if anything
 * @param stepBound how many steps of its own an operation may take in a progress check
 */
public record Settings(
        int preemptions,
        boolean reduces,
        int schedules,
        long seed,
        boolean earlyTimeouts,
        long maxSteps,
        @Nullable Progress progress,
        int stepBound) {
    public static final int RANDOM = -1;
    public static final int RANDOM_SCHEDULES = 1_000;
    public static final int EXHAUSTIVE_SCHEDULES = 1_000_000;
    public static final int MAX_STEPS = 1_000_000;

    /** The guarantees of progress, the weakest first. */
    public enum Progress {
        OBSTRUCTION_FREE,
        LOCK_FREE,
        WAIT_FREE
    }

    /** From the API, which may be of another release: what it leaves out has its default. */
    public static Settings of(Map<String, Object> given) {
        int preemptions = (int) number(given, "preemptions", RANDOM);
        return new Settings(
                preemptions,
                !given.containsKey("unreduced"),
                (int) number(given, "schedules", preemptions == RANDOM ? RANDOM_SCHEDULES : EXHAUSTIVE_SCHEDULES),
                number(given, "seed", 0),
                given.containsKey("earlyTimeouts"),
                number(given, "maxSteps", MAX_STEPS),
                given.get("progress") instanceof String name ? Progress.valueOf(name) : null,
                (int) number(given, "stepBound", 0));
    }

    private static long number(Map<String, Object> given, String key, long absent) {
        return given.get(key) instanceof Number number ? number.longValue() : absent;
    }
}
