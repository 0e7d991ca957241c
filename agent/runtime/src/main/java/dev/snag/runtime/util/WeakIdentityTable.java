package dev.snag.runtime.util;

import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** Attaches values to objects by identity without keeping them alive. A value must not refer to its key. */
public final class WeakIdentityTable<V> {
    @Stable
    private final WeakEntries<Entry<V>> entries = new WeakEntries<>();

    public @Nullable V get(@Nullable Object key) {
        Entry<V> entry = entries.get(key);
        return entry == null ? null : entry.value;
    }

    /** Returns the key's value from now on: {@code value}, or the one that was there first. */
    public V putIfAbsent(Object key, V value) {
        return entries.putIfAbsent(key, new Entry<>(key, value)).value;
    }

    private static final class Entry<V> extends WeakEntry {
        final V value;

        Entry(Object key, V value) {
            super(key);
            this.value = value;
        }
    }
}
