package dev.snag.core.deadlock;

import dev.snag.core.text.Words;
import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's pools from their fields: their methods take locks, which a stuck thread may hold. */
final class Pools {
    private static final int MAX_QUEUE_NODES = 1_000_000;
    private static final int MAX_WRAPPERS = 8;
    private static final int WORKER_COUNT_MASK = (1 << 29) - 1;

    private static final Set<String> UNBOUNDED_QUEUES = Set.of(
            "java.util.concurrent.LinkedTransferQueue",
            "java.util.concurrent.PriorityBlockingQueue",
            "java.util.concurrent.ScheduledThreadPoolExecutor$DelayedWorkQueue");

    /** A task that holds a future by one of these types means to run it. One that holds a {@code Future} only waits. */
    private static final Set<String> WRAPPED_TYPES = Set.of(
            "java.lang.Runnable",
            "java.util.concurrent.Callable",
            "java.util.concurrent.RunnableFuture",
            "java.util.concurrent.RunnableScheduledFuture");

    private Pools() {}

    /** The pool whose worker the thread is, if any. */
    static @Nullable Object of(ThreadState thread) {
        return thread.thread instanceof ForkJoinWorkerThread
                ? InstanceFields.reference(thread.thread, "pool")
                : thread.activity.pool;
    }

    static boolean isJdks(Object executor) {
        return executor instanceof ThreadPoolExecutor || executor instanceof ForkJoinPool;
    }

    static boolean cannotGrow(Object pool, int knownWorkers) {
        if (pool instanceof ForkJoinPool) {
            // A worker that blocks in a way that the pool knows of has had its spare started before it parks.
            int declared = InstanceFields.integer(pool, "parallelism");
            int parallelism = declared >= 0 ? declared : InstanceFields.integer(pool, "mode") & 0xFFFF;
            // JDK 17 counts its workers from minus the parallelism.
            int total = (short) (InstanceFields.longInteger(pool, "ctl") >>> 32) + (declared >= 0 ? 0 : parallelism);
            return total == knownWorkers && total >= parallelism;
        }
        int workers = InstanceFields.integer(InstanceFields.reference(pool, "ctl"), "value") & WORKER_COUNT_MASK;
        Object queue = InstanceFields.reference(pool, "workQueue");
        String queueType = queue == null ? "" : queue.getClass().getName();
        // A pool grows past its core size only when its queue is full.
        boolean neverFull = UNBOUNDED_QUEUES.contains(queueType)
                || (queueType.startsWith("java.util.")
                        && InstanceFields.integer(queue, "capacity") == Integer.MAX_VALUE);
        return workers == knownWorkers
                && workers >= InstanceFields.integer(pool, neverFull ? "corePoolSize" : "maximumPoolSize");
    }

    /** Pools have no names, so it is what the workers' names have in common. */
    static String nameOf(List<ThreadState> workers) {
        String name = workers.get(0).record.name();
        String stem = name.replaceFirst("([-_ #]thread)?[-_ #]*[0-9]+$", "");
        return "pool " + Words.quoted(stem.isEmpty() ? name : stem);
    }

    /** The futures that the queued tasks will complete, directly or through wrappers. */
    static List<Object> queuedFutures(Object pool) {
        List<Object> futures = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        ArrayDeque<Object> pending = new ArrayDeque<>();
        Consumer<@Nullable Object> visit = part -> {
            if (part != null && seen.add(part)) {
                pending.add(part);
            }
        };
        Object queue = pool instanceof ForkJoinPool
                ? queuedTasks(pool).toArray()
                : InstanceFields.reference(pool, "workQueue");
        visit.accept(queue);
        while (!pending.isEmpty() && seen.size() < MAX_QUEUE_NODES) {
            Object part = pending.remove();
            if (part instanceof Object[] elements) {
                Arrays.stream(elements).forEach(visit);
            } else if (part == queue || isQueueNode(part)) {
                InstanceFields.of(part).forEach(field -> visit.accept(field.in(part)));
            } else if ((part instanceof Runnable || part instanceof ForkJoinTask) && !(part instanceof Thread)) {
                unwrap(part, MAX_WRAPPERS, futures);
            }
        }
        if (!pending.isEmpty()) {
            Limit.WAIT_SEARCH.reach();
        }
        return futures;
    }

    /** Those of a {@code ForkJoinPool}. */
    static List<Object> queuedTasks(Object pool) {
        return elementsOf(InstanceFields.reference(pool, "queues"))
                .flatMap(queue -> elementsOf(InstanceFields.reference(queue, "array")))
                .limit(MAX_QUEUE_NODES)
                .toList();
    }

    private static Stream<Object> elementsOf(@Nullable Object array) {
        return array instanceof Object[] elements ? Arrays.stream(elements).filter(Objects::nonNull) : Stream.empty();
    }

    private static boolean isQueueNode(Object part) {
        String type = part.getClass().getName();
        return type.startsWith("java.util.concurrent.Linked") && type.endsWith("Node");
    }

    private static void unwrap(Object task, int depth, List<Object> futures) {
        Object stage = task.getClass().getName().startsWith("java.util.concurrent.CompletableFuture$")
                ? InstanceFields.reference(task, "dep")
                : null;
        if (stage != null || task instanceof FutureTask || task instanceof ForkJoinTask) {
            futures.add(stage != null ? stage : task);
        }
        for (InstanceFields.Slot field : depth == 0 ? List.<InstanceFields.Slot>of() : InstanceFields.of(task)) {
            Object inner = WRAPPED_TYPES.contains(field.typeName()) ? field.in(task) : null;
            if (inner != null && inner != task) {
                unwrap(inner, depth - 1, futures);
            }
        }
    }
}
