package dev.snag.runtime.explore;

import java.util.Arrays;

/**
 * Tells when a thread that has run for a while without a switch should step aside: it reads the same things again and
 * changes nothing, it keeps yielding, or it has simply had a long turn. A wrong guess only leaves out the schedules in
 * which it would have gone on at once.
 */
public final class SpinDetector {
    private static final int REPEATS = 3;
    private static final int YIELDS = 3;
    private static final int LONG_TURN = 2_000;

    /** The distinct steps since the last change, and how often each came since the last new one. */
    private final long[] seen = new long[64];

    private final int[] repeats = new int[seen.length];
    private int distinct;
    private int yields;
    private int steps;

    /** Returns whether to step aside. Steps with the same site, callers and locations have the same signature. */
    boolean stepped(long signature, boolean changed, boolean yielding) {
        yields += yielding ? 1 : 0;
        if (changed) {
            distinct = 0;
        }
        return (!changed && isRepeated(signature)) || yields >= YIELDS || ++steps >= LONG_TURN;
    }

    public void reset() {
        distinct = 0;
        yields = 0;
        steps = 0;
    }

    private boolean isRepeated(long signature) {
        for (int i = 0; i < distinct; i++) {
            if (seen[i] == signature) {
                return ++repeats[i] >= REPEATS;
            }
        }
        distinct %= seen.length;
        seen[distinct++] = signature;
        Arrays.fill(repeats, 0, distinct, 1);
        return false;
    }
}
