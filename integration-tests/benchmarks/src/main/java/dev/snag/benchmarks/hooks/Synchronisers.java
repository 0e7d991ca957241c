package dev.snag.benchmarks.hooks;

import com.google.common.util.concurrent.CycleDetectingLockFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Uncontended. Guava's lock-order check without the agent is the yardstick for {@link #lockNested} with it. */
@State(Scope.Thread)
public class Synchronisers {
    private static final CycleDetectingLockFactory GUAVA =
            CycleDetectingLockFactory.newInstance(CycleDetectingLockFactory.Policies.THROW);

    private final Object outerMonitor = new Object();
    private final Object innerMonitor = new Object();
    private final Lock outer = new ReentrantLock();
    private final Lock inner = new ReentrantLock();
    private final Lock guavaOuter = GUAVA.newReentrantLock("outer");
    private final Lock guavaInner = GUAVA.newReentrantLock("inner");
    private final AtomicLong counter = new AtomicLong();
    private final Map<String, String> map = new ConcurrentHashMap<>(Map.of("key", "value"));

    @Benchmark
    public Object monitor() {
        synchronized (outerMonitor) {
            return this;
        }
    }

    @Benchmark
    public Object monitorNested() {
        synchronized (outerMonitor) {
            synchronized (innerMonitor) {
                return this;
            }
        }
    }

    @Benchmark
    public void lock() {
        take(outer);
    }

    @Benchmark
    public void lockNested() {
        nest(outer, inner);
    }

    @Benchmark
    public void lockNestedInGuava() {
        nest(guavaOuter, guavaInner);
    }

    @Benchmark
    public long atomicIncrement() {
        return counter.incrementAndGet();
    }

    @Benchmark
    public @Nullable String mapGet() {
        return map.get("key");
    }

    @Benchmark
    public @Nullable String mapPut() {
        return map.put("key", "value");
    }

    private static void nest(Lock first, Lock second) {
        first.lock();
        try {
            take(second);
        } finally {
            first.unlock();
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing comes between.
    private static void take(Lock lock) {
        lock.lock();
        lock.unlock();
    }
}
