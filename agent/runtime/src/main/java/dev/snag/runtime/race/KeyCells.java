package dev.snag.runtime.race;

import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * The latest accesses to the values of one map, by key, so that threads which work on different keys that are already
 * there do not race.
 *
 * <p>A key is known by a 64-bit {@linkplain KeyFingerprints fingerprint}, which calls none of the application's code and keeps nothing alive. The
 * table is a four-way cache: an access that drops out of it is forgotten, which can hide a race but not invent one.
 * Threads write to it with no lock. Each cell is a word followed by that word XOR-ed with its tag, so a torn cell
 * matches no key (Hyatt and Mann, "A lockless transposition table implementation for parallel search", 2002).
 */
final class KeyCells {
    private static final int WAYS = 4;
    private static final int MAX_BUCKETS = 64;

    /** The bit of a tag that marks a write. The others are the fingerprint. */
    private static final long WRITES = 1;

    private final long[] cells;

    private KeyCells(int buckets) {
        cells = new long[2 * WAYS * buckets];
    }

    /** {@code known}, or a copy of it if that is too small for a map of this size. */
    static KeyCells forSize(int size, @Nullable KeyCells known) {
        int buckets = Math.min(MAX_BUCKETS, Integer.highestOneBit(Math.max(size, 1)));
        if (known != null && known.cells.length >= 2 * WAYS * buckets) {
            return known;
        }
        KeyCells grown = new KeyCells(buckets);
        for (int i = 0; known != null && i < known.cells.length; i += 2) {
            long word = known.cells[i];
            long tag = word ^ known.cells[i + 1];
            // Cells from one bucket keep their ways, and those from different buckets do not meet.
            if (word != 0) {
                grown.store(grown.bucketOf(tag) + i % (2 * WAYS), word, tag);
            }
        }
        return grown;
    }

    @Nullable
    Conflict access(long fingerprint, boolean writes, long word, ThreadClock thread) {
        long key = fingerprint & ~WRITES;
        int first = bucketOf(key);
        Conflict conflict = null;
        int superseded = -1;
        int free = first + 2 * (int) (Hashes.mix(key, word) >>> 62);
        for (int i = first; i < first + 2 * WAYS; i += 2) {
            long earlier = cells[i];
            long tag = earlier ^ cells[i + 1];
            boolean wasWrite = (tag & WRITES) != 0;
            boolean sameKey = (tag & ~WRITES) == key;
            if (earlier == 0) {
                free = i;
            } else if (sameKey && thread.hasSeen(earlier)) {
                superseded = writes || !wasWrite ? i : superseded;
            } else if (sameKey && (writes || wasWrite)) {
                conflict = new Conflict(earlier, wasWrite);
            }
        }
        store(superseded >= 0 ? superseded : free, word, writes ? key | WRITES : key);
        return conflict;
    }

    private int bucketOf(long tag) {
        return ((int) (tag >>> 32) * 2 * WAYS) & (cells.length - 1);
    }

    private void store(int cell, long word, long tag) {
        cells[cell] = word;
        cells[cell + 1] = word ^ tag;
    }
}
