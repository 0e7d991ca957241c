package dev.snag.demo.set;

import dev.snag.demo.harness.Preemption;
import org.jspecify.annotations.Nullable;

/** Buggy: it checks, then acts. Each step is atomic, but two threads can both find the key absent. */
public final class SplitOrderedMapTwin<K, V> extends SplitOrderedMap<K, V> {
    @Override
    public @Nullable V putIfAbsent(K key, V value) {
        V present = get(key);
        if (present == null) {
            Preemption.mayStrike();
            put(key, value);
        }
        return present;
    }
}
