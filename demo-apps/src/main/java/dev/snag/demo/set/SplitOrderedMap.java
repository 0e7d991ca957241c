package dev.snag.demo.set;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A hash map that grows without moving anything (Shalev and Shavit, 2006). It holds no nulls. All operations are
 * lock-free, and take constant time on average.
 *
 * <p>All entries lie in one {@link HarrisList}, sorted by their hashes with the bits reversed. In that order each
 * bucket is one run, and doubling the table splits each run in two. A bucket is only a short cut: a sentinel node at
 * the start of its run, inserted on first use from the bucket that it split off from.
 *
 * <p>An entry leaves the map when its value becomes null, for good. Its node is marked and unlinked after that. An
 * operation that finds no entry takes effect where its search read the link that spans the gap.
 */
public class SplitOrderedMap<K, V> {
    private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), Entry.class, "value", Object.class);
    private static final VarHandle COUNT =
            Handles.field(MethodHandles.lookup(), SplitOrderedMap.class, "count", int.class);
    private static final VarHandle BUCKETS =
            Handles.field(MethodHandles.lookup(), SplitOrderedMap.class, "buckets", int.class);

    private static final int MAX_BUCKETS = 1 << 30;

    private static final class Entry<K, V> {
        /** The reversed hash, unsigned. It is odd, except in a sentinel, which so comes before its bucket's entries. */
        final int rank;

        final @Nullable K key;
        volatile @Nullable V value;

        Entry(int rank, @Nullable K key, @Nullable V value) {
            this.rank = rank;
            this.key = key;
            this.value = value;
        }
    }

    private final HarrisList.Node<Entry<K, V>> first = new HarrisList.Node<>(null);
    private final GrowingArray<HarrisList.Node<Entry<K, V>>> sentinels = new GrowingArray<>();

    /** A power of two that only grows. A stale value is harmless: it leads to an earlier sentinel. */
    private volatile int buckets = 1;

    /** It lags behind the entries, and only decides when to grow. */
    @SuppressWarnings("unused") // Used through COUNT.
    private volatile int count;

    /** Null if the key is absent. */
    public @Nullable V get(K key) {
        HarrisList.Node<Entry<K, V>> node = find(key);
        // Linearization point. If the value is null, it is the later of the removal and the search.
        return node == null ? null : node.element().value;
    }

    /** Returns the value that it replaced, or null. */
    public @Nullable V put(K key, V value) {
        return insert(key, value, true);
    }

    /** Returns the value that is there and stays, or null if it put this one. */
    public @Nullable V putIfAbsent(K key, V value) {
        return insert(key, value, false);
    }

    /** Returns the value that it removed, or null. */
    public @Nullable V remove(K key) {
        HarrisList.Node<Entry<K, V>> node = find(key);
        V old = node == null ? null : exchange(node.element(), null);
        if (node != null && old != null) {
            COUNT.getAndAdd(this, -1);
            node.mark();
            // The search unlinks it.
            find(key);
        }
        return old;
    }

    private @Nullable V insert(K key, V value, boolean replaces) {
        int hash = hashOf(key);
        HarrisList.Node<Entry<K, V>> added =
                new HarrisList.Node<>(new Entry<>(rankOf(hash), key, requireNonNull(value)));
        while (true) {
            // Linearization point for a new key: the CAS inside.
            HarrisList.Node<Entry<K, V>> node =
                    HarrisList.insert(sentinelOf(hash & (buckets - 1)), positionOf(rankOf(hash), key), added);
            if (node == added) {
                growIfCrowded();
                return null;
            }
            V old = replaces ? exchange(node.element(), value) : node.element().value;
            if (old != null) {
                return old;
            }
            // It has been removed. Waiting for the remover to mark it would not be lock-free.
            node.mark();
        }
    }

    /** Returns the old value, and leaves a removed entry alone. */
    private @Nullable V exchange(Entry<K, V> entry, @Nullable V value) {
        V old;
        do {
            old = entry.value;
        } while (old != null && !VALUE.compareAndSet(entry, old, value)); // linearization point of put and remove
        return old;
    }

    private HarrisList.@Nullable Node<Entry<K, V>> find(K key) {
        int hash = hashOf(key);
        return HarrisList.search(sentinelOf(hash & (buckets - 1)), positionOf(rankOf(hash), key))
                .found();
    }

    private HarrisList.Node<Entry<K, V>> sentinelOf(int bucket) {
        HarrisList.Node<Entry<K, V>> sentinel = bucket == 0 ? first : sentinels.get(bucket);
        if (sentinel == null) {
            int rank = Integer.reverse(bucket);
            int parent = bucket - Integer.highestOneBit(bucket);
            // Threads that do this at once all come away with the same node.
            sentinel = HarrisList.insert(
                    sentinelOf(parent), positionOf(rank, null), new HarrisList.Node<>(new Entry<>(rank, null, null)));
            sentinels.set(bucket, sentinel);
        }
        return sentinel;
    }

    private void growIfCrowded() {
        int seen = buckets;
        if ((int) COUNT.getAndAdd(this, 1) >= seen && seen < MAX_BUCKETS) {
            BUCKETS.compareAndSet(this, seen, seen * 2);
        }
    }

    /** Keys with one hash have no order, so a new one goes after all the others. */
    private HarrisList.Position<Entry<K, V>> positionOf(int rank, @Nullable K key) {
        return entry -> entry.rank != rank
                ? Integer.compareUnsigned(entry.rank, rank)
                : Objects.equals(key, entry.key) ? 0 : -1;
    }

    private static int hashOf(Object key) {
        int hash = key.hashCode();
        return hash ^ (hash >>> 16);
    }

    private static int rankOf(int hash) {
        return Integer.reverse(hash) | 1;
    }
}
