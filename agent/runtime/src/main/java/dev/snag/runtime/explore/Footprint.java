package dev.snag.runtime.explore;

import java.util.Arrays;

/** The shared locations that one step touched. They are numbered anew in each execution. */
public final class Footprint {
    public static final int READS = 0;
    public static final int WRITES = 1;

    /** A read that could not have come before the write that it saw, as when joining a thread. */
    public static final int FOLLOWS = 2;

    private static final int BITS = 2;

    private int[] touches = new int[16];
    private int size;

    public void add(int location, int how) {
        if (size == touches.length) {
            touches = Arrays.copyOf(touches, size * 2);
        }
        touches[size++] = location << BITS | how;
    }

    public int size() {
        return size;
    }

    public int location(int index) {
        return touches[index] >>> BITS;
    }

    public int how(int index) {
        return touches[index] & ((1 << BITS) - 1);
    }

    public void clear() {
        size = 0;
    }
}
