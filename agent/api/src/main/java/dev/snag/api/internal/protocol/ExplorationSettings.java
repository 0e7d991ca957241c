package dev.snag.api.internal.protocol;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to explore. The agent chooses what is null.
 *
 * @param preemptions the bound of an exhaustive search, or null for a random one
 * @param token the one schedule to replay
 * @param progress the guarantee of progress to check in place of results
 * @param stepBound how many steps of its own an operation may take in a progress check
 * @param isTest the program is an ordinary test, which may leave threads behind and may not pass twice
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
        int stepBound,
        boolean spuriousWakeups,
        boolean pastRaces,
        @Nullable Duration timeLimit,
        boolean isTest) {
    public static ExplorationSettings random() {
        return of(null, null, null, 0);
    }

    public static ExplorationSettings exhaustive(int preemptions) {
        return of(preemptions, null, null, 0);
    }

    public static ExplorationSettings replay(String token) {
        return of(null, token, null, 0);
    }

    public static ExplorationSettings progress(String claim, int stepBound) {
        return of(null, null, claim, stepBound);
    }

    public ExplorationSettings withSchedules(int count) {
        return new ExplorationSettings(
                preemptions,
                token,
                count,
                seed,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withSeed(long value) {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                value,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withMaxSteps(int count) {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                count,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withEarlyTimeouts() {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                true,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withoutReduction() {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                earlyTimeouts,
                false,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withoutSpuriousWakeups() {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                false,
                pastRaces,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withPastRaces() {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                true,
                timeLimit,
                isTest);
    }

    public ExplorationSettings withTimeLimit(Duration limit) {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                limit,
                isTest);
    }

    public ExplorationSettings forTest() {
        return new ExplorationSettings(
                preemptions,
                token,
                schedules,
                seed,
                maxSteps,
                earlyTimeouts,
                reduces,
                progress,
                stepBound,
                spuriousWakeups,
                pastRaces,
                timeLimit,
                true);
    }

    private static ExplorationSettings of(
            @Nullable Integer preemptions, @Nullable String token, @Nullable String progress, int stepBound) {
        return new ExplorationSettings(
                preemptions, token, null, null, null, false, true, progress, stepBound, true, false, null, false);
    }
}
