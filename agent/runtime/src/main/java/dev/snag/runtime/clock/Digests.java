package dev.snag.runtime.clock;

import dev.snag.runtime.util.Hashes;

/**
 * Lets two long vector clocks be compared a block at a time, so that a hand-off costs by how many threads have moved,
 * and not by how many there are.
 *
 * <p>A block's digest is the sum of its ticks, each times a random weight. It follows a tick with one multiplication,
 * and blocks with equal digests are taken to be equal. Two that differ collide with a chance of about 2<sup>-64</sup>.
 */
final class Digests {
    /** A vector up to this length is quicker to join whole, and has no digests. */
    static final int SHORT = 32;

    private static final int BLOCK_BITS = 4;
    private static final int BLOCK = 1 << BLOCK_BITS;
    private static final long[] WEIGHTS = new long[BLOCK];

    static {
        for (int i = 0; i < BLOCK; i++) {
            WEIGHTS[i] = Hashes.mix(Hashes.mix(Hashes.mix(0, i), i), i) | 1;
        }
    }

    private Digests() {}

    static long[] of(int[] ticks) {
        long[] digests = new long[(ticks.length + BLOCK - 1) >> BLOCK_BITS];
        for (int i = 0; i < ticks.length; i++) {
            raise(digests, i, ticks[i]);
        }
        return digests;
    }

    /** The tick at {@code index} has grown by this much. */
    static void raise(long[] digests, int index, int by) {
        digests[index >> BLOCK_BITS] += by * WEIGHTS[index & (BLOCK - 1)];
    }

    /**
     * Raises {@code into}, which is no shorter, to include {@code from}. Returns whether {@code from} had all that {@code
     * into} had.
     */
    static boolean join(int[] into, long[] intoDigests, int[] from, long[] fromDigests) {
        int shortfall = from.length - into.length;
        for (int block = 0; block < fromDigests.length; block++) {
            if (intoDigests[block] != fromDigests[block]) {
                for (int i = block << BLOCK_BITS; i < Math.min(from.length, (block + 1) << BLOCK_BITS); i++) {
                    int gain = from[i] - into[i];
                    shortfall |= gain;
                    if (gain > 0) {
                        raise(intoDigests, i, gain);
                        into[i] += gain;
                    }
                }
            }
        }
        return shortfall >= 0;
    }
}
