package dev.snag.core.explore;

import java.lang.reflect.Constructor;
import java.util.IdentityHashMap;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** One execution's own copies of the JDK's common pool, its timer and {@code Math.random}'s generator. */
final class SharedCopies {
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

    Object of(Object shared) {
        return copies.computeIfAbsent(shared, SharedCopies::copy);
    }

    private static Object copy(Object shared) {
        if (shared instanceof ScheduledThreadPoolExecutor timer) {
            ScheduledThreadPoolExecutor copy = new ScheduledThreadPoolExecutor(1, timer.getThreadFactory());
            copy.setRemoveOnCancelPolicy(true);
            return copy;
        }
        return shared instanceof ForkJoinPool ? commonPool() : shared instanceof Random ? new Random(0) : shared;
    }

    private static ForkJoinPool commonPool() {
        try {
            Constructor<ForkJoinPool> common = ForkJoinPool.class.getDeclaredConstructor(byte.class);
            common.setAccessible(true);
            return common.newInstance((byte) 0);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK makes its common pool in a way that Snag does not know", e);
        }
    }
}
