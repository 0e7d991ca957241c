package dev.snag.runtime.util;

import static dev.snag.runtime.Vm.UNSAFE;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Attaches values to objects by identity without keeping them alive. A value must not refer to its key.
 *
 * <p>Each segment is an open-addressed array that is at most half full. Readers take no lock: an entry never moves
 * within an array, and a rebuilt array is published whole. There is no reference queue, whose lock and handler thread
 * would cost more than the table itself; dead entries go when a segment is rebuilt or swept.
 */
public class WeakIdentityTable<V> {
    private static final int SEGMENT_BITS = 5;
    private static final int MIN_CAPACITY = 16;

    private final Segment[] segments = new Segment[1 << SEGMENT_BITS];

    public WeakIdentityTable() {
        for (int i = 0; i < segments.length; i++) {
            segments[i] = new Segment();
        }
    }

    @SuppressWarnings("unchecked")
    public final @Nullable V get(Object key) {
        int hash = System.identityHashCode(key);
        Entry[] entries = segmentOf(hash).entries;
        int mask = entries.length - 1;
        for (int i = (hash >>> SEGMENT_BITS) & mask; ; i = (i + 1) & mask) {
            Entry entry = entries[i];
            if (entry == null) {
                return null;
            }
            if (entry.hash == hash && entry.get() == key) {
                return (V) entry.value;
            }
        }
    }

    /** Returns the key's value from now on: {@code value}, or the one that was there first. */
    public final V putIfAbsent(Object key, V value) {
        int hash = System.identityHashCode(key);
        Segment segment = segmentOf(hash);
        synchronized (segment) {
            V present = get(key);
            if (present != null) {
                return present;
            }
            if (segment.used >= segment.entries.length / 2) {
                rebuild(segment);
            }
            Entry entry = new Entry(key, hash, value);
            segment.used++;
            UNSAFE.storeFence();
            insert(segment.entries, entry);
            return value;
        }
    }

    /** Lets go of the values whose keys were collected. */
    public final void sweep() {
        for (Segment segment : segments) {
            synchronized (segment) {
                if (countLive(segment.entries) < segment.used) {
                    rebuild(segment);
                }
            }
        }
    }

    /** Called once for each value whose key was collected. */
    protected void dropped(V value) {}

    private Segment segmentOf(int hash) {
        return segments[hash & ((1 << SEGMENT_BITS) - 1)];
    }

    @SuppressWarnings("unchecked")
    private void rebuild(Segment segment) {
        Entry[] old = segment.entries;
        Entry[] rebuilt = new Entry[Math.max(MIN_CAPACITY, Integer.highestOneBit(countLive(old) * 3) * 2)];
        int used = 0;
        for (Entry entry : old) {
            if (entry == null) {
                continue;
            }
            if (entry.refersTo(null)) {
                dropped((V) entry.value);
            } else {
                insert(rebuilt, entry);
                used++;
            }
        }
        segment.used = used;
        segment.entries = rebuilt;
    }

    private static int countLive(Entry[] entries) {
        int live = 0;
        for (Entry entry : entries) {
            if (entry != null && !entry.refersTo(null)) {
                live++;
            }
        }
        return live;
    }

    private static void insert(Entry[] entries, Entry entry) {
        int mask = entries.length - 1;
        int i = (entry.hash >>> SEGMENT_BITS) & mask;
        while (entries[i] != null) {
            i = (i + 1) & mask;
        }
        entries[i] = entry;
    }

    private static final class Segment {
        volatile Entry[] entries = new Entry[MIN_CAPACITY];
        int used;
    }

    private static final class Entry extends WeakReference<Object> {
        final int hash;
        final Object value;

        Entry(Object key, int hash, Object value) {
            super(key);
            this.hash = hash;
            this.value = value;
        }
    }
}
