package dev.snag.api.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * How to explore. The agent chooses what is null.
 *
 * @param preemptions the bound of an exhaustive search, or null for a random one
 * @param token the one schedule to replay
 * @param progress the guarantee of progress to check in place of results
 * @param stepBound how many steps of its own an operation may take in a progress check
 */
public record ExplorationSettings(
        @Nullable Integer preemptions,
        @Nullable String token,
        @Nullable Integer schedules,
        @Nullable Long seed,
        @Nullable Integer maxSteps,
        boolean earlyTimeouts,
        boolean reduces,
        @Nullable String progress,
        int stepBound) {
    public static ExplorationSettings random() {
        return new ExplorationSettings(null, null, null, null, null, false, true, null, 0);
    }

    public static ExplorationSettings exhaustive(int preemptions) {
        return new ExplorationSettings(preemptions, null, null, null, null, false, true, null, 0);
    }

    public static ExplorationSettings replay(String token) {
        return new ExplorationSettings(null, token, null, null, null, false, true, null, 0);
    }

    public static ExplorationSettings progress(String claim, int stepBound) {
        return new ExplorationSettings(null, null, null, null, null, false, true, claim, stepBound);
    }

    public ExplorationSettings withSchedules(int count) {
        return new ExplorationSettings(
                preemptions, token, count, seed, maxSteps, earlyTimeouts, reduces, progress, stepBound);
    }

    public ExplorationSettings withSeed(long value) {
        return new ExplorationSettings(
                preemptions, token, schedules, value, maxSteps, earlyTimeouts, reduces, progress, stepBound);
    }

    public ExplorationSettings withMaxSteps(int count) {
        return new ExplorationSettings(
                preemptions, token, schedules, seed, count, earlyTimeouts, reduces, progress, stepBound);
    }

    public ExplorationSettings withEarlyTimeouts() {
        return new ExplorationSettings(
                preemptions, token, schedules, seed, maxSteps, true, reduces, progress, stepBound);
    }

    public ExplorationSettings withoutReduction() {
        return new ExplorationSettings(
                preemptions, token, schedules, seed, maxSteps, earlyTimeouts, false, progress, stepBound);
    }
}
