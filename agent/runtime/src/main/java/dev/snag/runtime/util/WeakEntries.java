package dev.snag.runtime.util;

import static dev.snag.runtime.Vm.UNSAFE;

import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link WeakEntry} of an object.
 *
 * <p>Each segment is an open-addressed array that is at most half full. Readers take no lock: an entry never moves
 * within an array, and a rebuilt array is published whole. There is no reference queue, whose lock and handler thread
 * would cost more than the table itself; dead entries go when a segment is rebuilt or swept. Segments are many, so that
 * each stays small enough to be allocated in the young generation, where a store into it costs the collector nothing.
 */
public final class WeakEntries<E extends WeakEntry> {
    private static final int SEGMENT_BITS = 8;
    private static final int SEGMENTS = 1 << SEGMENT_BITS;
    private static final int MIN_CAPACITY = 8;
    private static final WeakEntry[] EMPTY = new WeakEntry[1];

    private static volatile @Nullable WeakEntries<?> newest;

    @Stable
    private final Segment[] segments = new Segment[SEGMENTS];

    private final @Nullable WeakEntries<?> older;

    /** A table lasts as long as the JVM. */
    public WeakEntries() {
        for (int i = 0; i < SEGMENTS; i++) {
            segments[i] = new Segment();
        }
        synchronized (WeakEntries.class) {
            older = newest;
            newest = this;
        }
    }

    @SuppressWarnings("unchecked")
    public @Nullable E get(@Nullable Object key) {
        if (key == null || IdentityHashes.isAbsent(key)) {
            return null;
        }
        int hash = System.identityHashCode(key);
        Segment segment = segments[hash & (SEGMENTS - 1)];
        while (true) {
            WeakEntry[] entries = segment.entries;
            WeakEntry entry = probe(entries, key, hash);
            // Checked afterwards: a rebuild empties the old array.
            UNSAFE.loadFence();
            if (entry != null || segment.entries == entries) {
                return (E) entry;
            }
        }
    }

    /** Returns the key's entry from now on: {@code entry}, or the one that was there first. */
    @DontInline
    public E putIfAbsent(Object key, E entry) {
        Segment segment = segments[entry.hash & (SEGMENTS - 1)];
        synchronized (segment) {
            E present = get(key);
            if (present != null) {
                return present;
            }
            if (segment.used >= segment.entries.length / 2) {
                segment.rebuild(MIN_CAPACITY);
            }
            segment.used++;
            // Published like a final field.
            UNSAFE.storeFence();
            insert(segment.entries, entry);
            return entry;
        }
    }

    /** Lets go of the entries whose keys were collected, in every table. */
    public static void sweepAll() {
        for (WeakEntries<?> table = newest; table != null; table = table.older) {
            table.sweep();
        }
    }

    private void sweep() {
        for (Segment segment : segments) {
            synchronized (segment) {
                if (countLive(segment.entries) < segment.used) {
                    // It will probably fill up again as fast as it did.
                    segment.rebuild(Math.max(MIN_CAPACITY, segment.entries.length / 2));
                }
            }
        }
    }

    private static @Nullable WeakEntry probe(WeakEntry[] entries, Object key, int hash) {
        for (int i = hash >>> SEGMENT_BITS; ; i++) {
            WeakEntry entry = entries[i & (entries.length - 1)];
            if (entry == null || (entry.hash == hash && entry.get() == key)) {
                return entry;
            }
        }
    }

    private static int countLive(WeakEntry[] entries) {
        int live = 0;
        for (WeakEntry entry : entries) {
            if (entry != null && !entry.refersTo(null)) {
                live++;
            }
        }
        return live;
    }

    private static void insert(WeakEntry[] entries, WeakEntry entry) {
        int mask = entries.length - 1;
        int i = (entry.hash >>> SEGMENT_BITS) & mask;
        while (entries[i] != null) {
            i = (i + 1) & mask;
        }
        entries[i] = entry;
    }

    private static final class Segment {
        volatile WeakEntry[] entries = EMPTY;
        int used;

        @DontInline
        void rebuild(int leastCapacity) {
            WeakEntry[] old = entries;
            WeakEntry[] rebuilt = new WeakEntry[Math.max(leastCapacity, Integer.highestOneBit(countLive(old) * 3) * 2)];
            int kept = 0;
            for (WeakEntry entry : old) {
                if (entry == null) {
                    continue;
                }
                if (entry.refersTo(null)) {
                    entry.dropped();
                } else {
                    insert(rebuilt, entry);
                    kept++;
                }
            }
            used = kept;
            entries = rebuilt;
            // A volatile store lets later plain ones pass it, and whoever finds a hole must then find the new array.
            UNSAFE.storeFence();
            // Left in the old generation, a dead array would keep its young entries alive through every minor
            // collection.
            if (old != EMPTY) {
                Arrays.fill(old, null);
            }
        }
    }
}
