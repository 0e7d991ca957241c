package dev.snag.core.explore;

import static java.util.Objects.requireNonNullElse;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.runtime.explore.Trait;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to explore.
 *
 * @param preemptions the bound of an exhaustive search, or {@link #RANDOM}
 * @param schedules the most that one search runs
 * @param progress what to check in place of results, if anything
 * @param stepBound how many steps of its own an operation may take in a progress check
 * @param timeLimit after which no further schedule is begun
 * @param hunts whether the search is a part of a hunt
 */
public record Settings(
        int preemptions,
        boolean reduces,
        int schedules,
        long seed,
        boolean earlyTimeouts,
        long maxSteps,
        @Nullable Progress progress,
        int stepBound,
        boolean spuriousWakeups,
        @Nullable Duration timeLimit,
        Set<Trait> traits,
        boolean hunts) {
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

    /** With {@code freshClasses}, each run initialises the program's classes anew. */
    static Settings of(ExplorationSettings given, boolean freshClasses, boolean hunts) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (freshClasses) {
            traits.add(Trait.FRESH_CLASSES);
        }
        if (given.isTest()) {
            traits.addAll(Set.of(Trait.TEST, Trait.STRICT_SLEEPS, Trait.OWN_POOLS));
        }
        if ((given.isTest() || freshClasses) && given.preemptions() == null) {
            traits.add(Trait.TIES);
        }
        if (given.pastRaces() || hunts) {
            traits.add(Trait.PAST_RACES);
        }
        int preemptions = requireNonNullElse(given.preemptions(), RANDOM);
        return new Settings(
                preemptions,
                given.reduces(),
                requireNonNullElse(given.schedules(), preemptions == RANDOM ? RANDOM_SCHEDULES : EXHAUSTIVE_SCHEDULES),
                requireNonNullElse(given.seed(), 0L),
                given.earlyTimeouts(),
                requireNonNullElse(given.maxSteps(), MAX_STEPS),
                given.progress() == null ? null : Progress.valueOf(given.progress()),
                given.stepBound(),
                given.spuriousWakeups(),
                given.timeLimit(),
                traits,
                hunts);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
