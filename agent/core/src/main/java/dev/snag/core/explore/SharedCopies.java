package dev.snag.core.explore;

import java.lang.reflect.Constructor;
import java.util.IdentityHashMap;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One execution's own copies of older thread pools, of the JDK's common pool and timer, and of {@code Math.random}'s generator. */
final class SharedCopies {
    private static final Set<String> HOOKS = Set.of("afterExecute", "beforeExecute", "decorateTask", "terminated");

    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

    Object of(Object shared) {
        return copies.computeIfAbsent(shared, SharedCopies::copy);
    }

    private static Object copy(Object shared) {
        if (shared instanceof ThreadPoolExecutor pool) {
            return pool.isShutdown() || hasOwnBehaviour(pool.getClass()) ? pool : emptyCopyOf(pool);
        }
        return shared instanceof ForkJoinPool ? commonPool() : shared instanceof Random ? new Random(0) : shared;
    }

    /** The threads of such a pool come as guests instead. */
    private static boolean hasOwnBehaviour(Class<?> type) {
        return type != ThreadPoolExecutor.class
                && type != ScheduledThreadPoolExecutor.class
                && (Stream.of(type.getDeclaredMethods()).anyMatch(method -> HOOKS.contains(method.getName()))
                        || hasOwnBehaviour(type.getSuperclass()));
    }

    private static ThreadPoolExecutor emptyCopyOf(ThreadPoolExecutor pool) {
        if (pool instanceof ScheduledThreadPoolExecutor timer) {
            ScheduledThreadPoolExecutor copy = new ScheduledThreadPoolExecutor(
                    timer.getCorePoolSize(), timer.getThreadFactory(), timer.getRejectedExecutionHandler());
            copy.setRemoveOnCancelPolicy(timer.getRemoveOnCancelPolicy());
            return copy;
        }
        BlockingQueue<Runnable> queue = pool.getQueue();
        Class<?> type = queue.getClass();
        int capacity = (int) Math.min(Integer.MAX_VALUE, (long) queue.size() + queue.remainingCapacity());
        if (type != SynchronousQueue.class && type != LinkedBlockingQueue.class && type != ArrayBlockingQueue.class) {
            return pool;
        }
        ThreadPoolExecutor copy = new ThreadPoolExecutor(
                pool.getCorePoolSize(),
                pool.getMaximumPoolSize(),
                pool.getKeepAliveTime(TimeUnit.NANOSECONDS),
                TimeUnit.NANOSECONDS,
                capacity == 0 ? new SynchronousQueue<>() : new LinkedBlockingQueue<>(capacity),
                pool.getThreadFactory(),
                pool.getRejectedExecutionHandler());
        copy.allowCoreThreadTimeOut(pool.allowsCoreThreadTimeOut());
        return copy;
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
