package dev.snag.demo.lock;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link HashMap} behind a {@link WriterBitLock}. It is blocking, and each operation takes effect under the lock. */
public class GuardedMap<K, V> {
    final WriterBitLock lock = new WriterBitLock();
    private final Map<K, V> entries = new HashMap<>();

    /** A step under the lock. */
    interface Access<R> {
        @Nullable
        R run();
    }

    public @Nullable V get(K key) {
        return reading(() -> entries.get(key));
    }

    public @Nullable V put(K key, V value) {
        return writing(() -> entries.put(key, value));
    }

    public @Nullable V remove(K key) {
        return writing(() -> entries.remove(key));
    }

    final <R> @Nullable R reading(Access<R> access) {
        lock.lockRead();
        try {
            return access.run();
        } finally {
            lock.unlockRead();
        }
    }

    <R> @Nullable R writing(Access<R> access) {
        lock.lockWrite();
        try {
            return access.run();
        } finally {
            lock.unlockWrite();
        }
    }
}
