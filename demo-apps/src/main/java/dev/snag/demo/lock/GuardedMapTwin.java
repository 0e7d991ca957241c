package dev.snag.demo.lock;

import dev.snag.demo.harness.Preemption;
import org.jspecify.annotations.Nullable;

/** Buggy: it writes under the read lock, which other threads hold at the same time. */
public final class GuardedMapTwin<K, V> extends GuardedMap<K, V> {
    @Override
    <R> @Nullable R writing(Access<R> access) {
        return reading(() -> {
            Preemption.mayStrike();
            return access.run();
        });
    }
}
