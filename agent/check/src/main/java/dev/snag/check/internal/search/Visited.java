package dev.snag.check.internal.search;

import java.util.Arrays;

/**
 * The memo: the points that a search has reached, each a state, the lanes' counts and a set of pending operations.
 * Points are stored whole, because a collision of hashes would turn a verdict into a guess.
 *
 * <p>A pending operation never has to take effect. So a point is no better than one that differs only in having used a
 * subset of its pending operations, and counts as visited once that one is.
 */
final class Visited {
    private static final int FIRST_CAPACITY = 16;
    private static final int MAX_WORDS = Integer.MAX_VALUE - 8;
    private static final long LINK = 0xFFFF_FFFFL;

    private final int progressWords;
    private final int pendingWords;
    private final int width;
    private final Budget.Account memory;

    /** Each entry is a word with its state and the link to the next in its bucket, its counts, and its pending set. */
    private long[] entries = {};

    /** A link is the index of an entry's first word, plus one. Zero ends a chain. */
    private int[] buckets = {};

    private int end;

    Visited(int progressWords, int pendingWords, Budget.Account memory) {
        this.progressWords = progressWords;
        this.pendingWords = pendingWords;
        this.width = 1 + progressWords + pendingWords;
        this.memory = memory;
    }

    /** Returns false if the point counts as visited already. */
    boolean add(int state, long[] progress, long[] pendingUsed) {
        if (end == entries.length) {
            grow();
        }
        int bucket = bucketOf(state, progress, 0);
        int previous = -1;
        for (int entry = buckets[bucket] - 1; entry >= 0; entry = (int) entries[entry] - 1) {
            if (isSameButForPending(entry, state, progress)) {
                int pending = entry + 1 + progressWords;
                if (isSubset(entries, pending, pendingUsed, 0)) {
                    return false;
                }
                if (isSubset(pendingUsed, 0, entries, pending)) {
                    unlink(entry, previous, bucket);
                    continue;
                }
            }
            previous = entry;
        }
        entries[end] = (long) state << Integer.SIZE;
        System.arraycopy(progress, 0, entries, end + 1, progressWords);
        System.arraycopy(pendingUsed, 0, entries, end + 1 + progressWords, pendingWords);
        link(end, bucket);
        end += width;
        return true;
    }

    static long mix(long hash, long word) {
        return (Long.rotateLeft(hash, 29) ^ word) * 0x9E37_79B9_7F4A_7C15L;
    }

    static int finish(long hash) {
        return (int) (mix(0, hash ^ (hash >>> Integer.SIZE)) >>> Integer.SIZE);
    }

    private int bucketOf(int state, long[] words, int start) {
        long hash = mix(0, state);
        for (int i = 0; i < progressWords; i++) {
            hash = mix(hash, words[start + i]);
        }
        return finish(hash) & (buckets.length - 1);
    }

    private int stateOf(int entry) {
        return (int) (entries[entry] >>> Integer.SIZE);
    }

    private boolean isSameButForPending(int entry, int state, long[] progress) {
        return stateOf(entry) == state
                && Arrays.equals(entries, entry + 1, entry + 1 + progressWords, progress, 0, progressWords);
    }

    private boolean isSubset(long[] some, int someStart, long[] all, int allStart) {
        for (int i = 0; i < pendingWords; i++) {
            if ((some[someStart + i] & ~all[allStart + i]) != 0) {
                return false;
            }
        }
        return true;
    }

    private void link(int entry, int bucket) {
        entries[entry] = (entries[entry] & ~LINK) | buckets[bucket];
        buckets[bucket] = entry + 1;
    }

    private void unlink(int entry, int previous, int bucket) {
        if (previous < 0) {
            buckets[bucket] = (int) entries[entry];
        } else {
            entries[previous] = (entries[previous] & ~LINK) | (entries[entry] & LINK);
        }
    }

    /** Doubles the capacity, and leaves the unlinked entries behind. */
    private void grow() {
        long capacity = Math.max(FIRST_CAPACITY, 2L * buckets.length);
        long bytesPerEntry = (long) width * Long.BYTES + Integer.BYTES;
        memory.charge((capacity - buckets.length) * bytesPerEntry);
        if (capacity * width > MAX_WORDS) {
            throw new OutOfMemoryError("the memo has outgrown an array");
        }
        long[] oldEntries = entries;
        int[] oldBuckets = buckets;
        entries = new long[(int) capacity * width];
        buckets = new int[(int) capacity];
        end = 0;
        for (int first : oldBuckets) {
            for (int entry = first - 1; entry >= 0; entry = (int) oldEntries[entry] - 1) {
                System.arraycopy(oldEntries, entry, entries, end, width);
                link(end, bucketOf(stateOf(end), entries, end + 1));
                end += width;
            }
        }
    }
}
