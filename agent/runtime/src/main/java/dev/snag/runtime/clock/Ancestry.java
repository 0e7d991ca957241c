package dev.snag.runtime.clock;

import java.util.Arrays;

/**
 * An immutable vector clock that follows only {@code start} and {@code join}, of threads and of tasks. What it includes was handed
 * over, and is not shared.
 */
public final class Ancestry {
    public static final Ancestry NONE = new Ancestry(VectorClock.NO_TICKS);

    private final int[] ticks;

    Ancestry(int[] ticks) {
        this.ticks = ticks;
    }

    boolean includes(long word) {
        return Epoch.slot(word) < ticks.length && ticks[Epoch.slot(word)] >= Epoch.clock(word);
    }

    Ancestry with(long epoch) {
        int[] more = Arrays.copyOf(ticks, Math.max(ticks.length, Epoch.slot(epoch) + 1));
        more[Epoch.slot(epoch)] = Math.max(more[Epoch.slot(epoch)], Epoch.clock(epoch));
        return new Ancestry(more);
    }

    public Ancestry with(Ancestry other) {
        int[] more = Arrays.copyOf(ticks, Math.max(ticks.length, other.ticks.length));
        for (int i = 0; i < other.ticks.length; i++) {
            more[i] = Math.max(more[i], other.ticks[i]);
        }
        return new Ancestry(more);
    }
}
