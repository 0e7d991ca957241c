package dev.snag.runtime.clock;

import jdk.internal.vm.annotation.ForceInline;

/**
 * An epoch is one thread's time between two releases: a slot (10 bits) and that slot's clock (31 bits). A
 * <em>word</em> records an access in one atomic {@code long}: its epoch, and in the low 23 bits its place in the code.
 * Zero is the word of no access, which every thread has seen.
 */
public final class Epoch {
    public static final int MAX_SLOTS = 1 << 10;
    public static final int PLACE_BITS = 23;
    private static final int SLOT_SHIFT = PLACE_BITS + 31;

    /** An epoch that no thread ever reaches or sees. */
    public static final long UNSEEN = (long) Integer.MAX_VALUE << PLACE_BITS;

    private Epoch() {}

    public static long of(int slot, int clock) {
        return ((long) slot << SLOT_SHIFT) | ((long) clock << PLACE_BITS);
    }

    @ForceInline
    public static int slot(long word) {
        return (int) (word >>> SLOT_SHIFT);
    }

    @ForceInline
    public static int clock(long word) {
        return (int) (word >>> PLACE_BITS) & Integer.MAX_VALUE;
    }

    public static int place(long word) {
        return (int) word & ((1 << PLACE_BITS) - 1);
    }

    @ForceInline
    public static boolean same(long word, long epoch) {
        return (word ^ epoch) >>> PLACE_BITS == 0;
    }
}
