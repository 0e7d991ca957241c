package dev.snag.core.explore;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Takes turns between {@link Priorities}, which is good at long delays, and {@link PartialOrderSampling}, which is good at
 * many threads. Both get as many steps to expect as the recent runs had.
 */
final class RandomSearch implements Search {
    /** Most bugs need one or two. The first run has none, since it has no length to go by. */
    private static final int[] DROPS = {0, 1, 2, 1, 2, 3, 1, 2};

    /** Most runs have none, so that a bug which needs none is shown without. The length is odd, to serve both strategies. */
    private static final int[] WAKEUPS = {0, 0, 0, 0, 1, 0, 0, 0, 2};

    private final SplittableRandom seeds;
    private final int schedules;
    private final boolean wakesSpuriously;
    private @Nullable Wakeups latest;
    private boolean widened;
    private int runs;
    private int expectedChoices;
    private int expectedChances;

    RandomSearch(long seed, int schedules, boolean wakesSpuriously) {
        this.seeds = new SplittableRandom(seed);
        this.schedules = schedules;
        this.wakesSpuriously = wakesSpuriously;
    }

    @Override
    public @Nullable Attempt next() {
        if (runs == schedules || (latest != null && !widened && isTheOnlySchedule(latest))) {
            return null;
        }
        if (latest != null) {
            expectedChoices = expected(expectedChoices, latest.choices());
            expectedChances = expected(expectedChances, latest.chances());
        }
        Strategy order = runs % 2 == 0
                ? new Priorities(seeds.nextLong(), DROPS[runs / 2 % DROPS.length], expectedChoices)
                : new PartialOrderSampling(seeds.nextLong());
        int wakeups = wakesSpuriously ? WAKEUPS[runs % WAKEUPS.length] : 0;
        runs++;
        widened = false;
        latest = new Wakeups(order, seeds.nextLong(), wakeups, expectedChances);
        return Attempt.of(latest);
    }

    @Override
    public boolean widen() {
        widened = true;
        return true;
    }

    private boolean isTheOnlySchedule(Wakeups run) {
        return run.choices() == 0 && (!wakesSpuriously || run.chances() == 0);
    }

    private static int expected(int before, int latest) {
        return Math.max(latest, (3 * before + latest) / 4);
    }
}
