package dev.snag.runtime.thread;

import dev.snag.runtime.clock.Epoch;
import jdk.internal.vm.annotation.ForceInline;

/**
 * The elements of shared arrays that one thread has read in its present epoch, and so need not record again. Look-up
 * tables are read like that all the time, and this is nearer than their shadows.
 *
 * <p>It goes by identity hashes. If two arrays that are read in one epoch have the same, a check is lost.
 */
public final class RecentReads {
    /** What a thread has until it is busy. Nothing is stored here. */
    static final long[] NONE = new long[1];

    private static final int SIZE = 1 << 10;

    private RecentReads() {}

    @ForceInline
    public static boolean has(int hash, int index, ThreadState thread) {
        long[] known = thread.recentReads;
        return known[(hash + index) & (known.length - 1)] == keyOf(hash, index, thread.epoch);
    }

    /** A thread gets its table when it has made several times as many reads as that holds. */
    @ForceInline
    public static void add(int hash, int index, ThreadState thread) {
        long[] known = thread.recentReads;
        if (known != NONE) {
            known[(hash + index) & (known.length - 1)] = keyOf(hash, index, thread.epoch);
        } else if (++thread.sharedReads > 16 * SIZE) {
            thread.recentReads = new long[SIZE];
        }
    }

    @ForceInline
    private static long keyOf(int hash, int index, long epoch) {
        return ((long) hash << Integer.SIZE | index) + (epoch >>> Epoch.PLACE_BITS) * 0x9E3779B97F4A7C15L;
    }
}
