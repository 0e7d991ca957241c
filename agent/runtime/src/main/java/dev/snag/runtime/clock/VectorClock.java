package dev.snag.runtime.clock;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each slot, the latest clock that is known. A missing entry counts as zero, and no entry ever decreases. */
class VectorClock {
    static final int[] NO_TICKS = {};

    int[] ticks = NO_TICKS;

    /** The {@link Digests} of {@code ticks}. Null while they are short, or shared with a thread's snapshot. */
    long @Nullable [] digests;

    /**
     * Raises this clock, whose ticks are its own, to include {@code other}, which may be changing meanwhile. Returns
     * whether {@code other} had all that was here.
     */
    final boolean join(VectorClock other) {
        int[] theirs = other.ticks;
        long[] theirDigests = other.digests;
        if (ticks.length < theirs.length) {
            replace(Arrays.copyOf(ticks, theirs.length));
        }
        int[] known = ticks;
        long[] knownDigests = digests;
        if (knownDigests != null && theirDigests != null && theirDigests.length <= knownDigests.length) {
            return Digests.join(known, knownDigests, theirs, theirDigests);
        }
        int shortfall = theirs.length - known.length;
        for (int i = 0; i < theirs.length; i++) {
            int tick = theirs[i];
            shortfall |= tick - known[i];
            if (knownDigests != null && tick > known[i]) {
                Digests.raise(knownDigests, i, tick - known[i]);
            }
            known[i] = Math.max(known[i], tick);
        }
        return shortfall >= 0;
    }

    /** Raises this clock, whose ticks are its own, to include one epoch. */
    final void raise(long epoch) {
        int index = Epoch.slot(epoch);
        if (index >= ticks.length) {
            replace(Arrays.copyOf(ticks, index + 1));
        }
        int gain = Epoch.clock(epoch) - ticks[index];
        if (gain > 0) {
            if (digests != null) {
                Digests.raise(digests, index, gain);
            }
            ticks[index] += gain;
        }
    }

    /** Takes {@code own} as its ticks. */
    final void replace(int[] own) {
        long[] made = own.length > Digests.SHORT ? Digests.of(own) : null;
        ticks = own;
        digests = made;
    }
}
