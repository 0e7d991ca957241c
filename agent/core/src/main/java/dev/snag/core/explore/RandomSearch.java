package dev.snag.core.explore;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs under {@link Priorities}, with as many steps expected as the recent runs had. */
final class RandomSearch implements Search {
    /** Most bugs need one or two. The first run has none, since it has no length to go by. */
    private static final int[] DROPS = {0, 1, 2, 1, 2, 3, 1, 2};

    private final SplittableRandom seeds;
    private final int schedules;
    private @Nullable Priorities latest;
    private int runs;
    private int expectedChoices;

    RandomSearch(long seed, int schedules) {
        this.seeds = new SplittableRandom(seed);
        this.schedules = schedules;
    }

    @Override
    public @Nullable Attempt next() {
        // With no choice at any step, there is no other schedule.
        if (runs == schedules || (latest != null && latest.choices() == 0)) {
            return null;
        }
        if (latest != null) {
            expectedChoices = Math.max(latest.choices(), (3 * expectedChoices + latest.choices()) / 4);
        }
        latest = new Priorities(seeds.nextLong(), DROPS[runs++ % DROPS.length], expectedChoices);
        return Attempt.of(latest);
    }
}
