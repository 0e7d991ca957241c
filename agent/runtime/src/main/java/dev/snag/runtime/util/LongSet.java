package dev.snag.runtime.util;

/** A set of well-mixed hashes. One thread adds at a time; any thread may ask, and may miss a recent addition. */
public final class LongSet {
    private long[] cells = new long[8];
    private int size;

    public boolean contains(long hash) {
        long[] current = cells;
        return current[indexOf(current, hash | 1)] != 0;
    }

    public boolean add(long hash) {
        if (contains(hash)) {
            return false;
        }
        if (size >= cells.length / 2) {
            long[] grown = new long[cells.length * 2];
            for (long each : cells) {
                grown[indexOf(grown, each)] = each;
            }
            cells = grown;
        }
        cells[indexOf(cells, hash | 1)] = hash | 1;
        size++;
        return true;
    }

    public int size() {
        return size;
    }

    private static int indexOf(long[] cells, long key) {
        int mask = cells.length - 1;
        int index = (int) (key >>> 32) & mask;
        while (cells[index] != 0 && cells[index] != key) {
            index = (index + 1) & mask;
        }
        return index;
    }
}
