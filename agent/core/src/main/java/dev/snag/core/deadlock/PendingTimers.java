package dev.snag.core.deadlock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TimerTask;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The timed tasks that have yet to run: when the next is due, and what they know. */
final class PendingTimers {
    static final long NEVER = Long.MAX_VALUE;

    /** From a timer's entry through its adapters and the application's task to the future. */
    private static final int DEPTH = 5;

    private static final int MAX_TASKS = 1_000;

    private final List<ThreadState> threads;
    private @Nullable Set<Object> known;

    PendingTimers(List<ThreadState> threads) {
        this.threads = threads;
    }

    /** Whether a timer that is free to fire has a task which knows the future. */
    boolean mayEnd(Object future) {
        if (known == null) {
            Set<Object> found = FieldWalk.identitySet();
            partsOfTasks(DEPTH).filter(Future.class::isInstance).forEach(found::add);
            known = found;
        }
        return known.contains(future);
    }

    /** What lies within so many references of the tasks of the timers that are free to fire. */
    Stream<Object> partsOfTasks(int depth) {
        return pendingTasks().stream()
                .limit(MAX_TASKS)
                .flatMap(task -> FieldWalk.from(task, depth).stream().skip(1));
    }

    /** Those tasks, and what the JDK has wrapped in them. */
    Stream<Object> tasksAndAdapters() {
        return pendingTasks().stream()
                .limit(MAX_TASKS)
                .flatMap(task -> FieldWalk.from(task, task instanceof TimerTask ? 0 : 2).stream());
    }

    /** When a thread that waits for work will get a task that is only not due yet: zero if it is not known, or {@link #NEVER}. */
    static long nanosToNextTask(StillThread idle) {
        Object pool = idle.thread.activity.pool;
        Object queue = InstanceFields.reference(pool, "workQueue");
        if (pool instanceof ScheduledThreadPoolExecutor) {
            return InstanceFields.reference(queue, "queue") instanceof Object[] tasks
                    ? Arrays.stream(tasks)
                            .limit(MAX_TASKS)
                            .filter(Objects::nonNull)
                            .mapToLong(PendingTimers::nanosTo)
                            .min()
                            .orElse(NEVER)
                    : 0;
        }
        if (!idle.point().timed() || idle.thread.thread instanceof ForkJoinWorkerThread) {
            return NEVER;
        }
        if (timerOf(idle.thread) != null) {
            return FieldWalk.queuedIn(idle.thread.thread).stream()
                    .filter(TimerTask.class::isInstance)
                    .mapToLong(task -> TimeUnit.MILLISECONDS.toNanos(
                            InstanceFields.longInteger(task, "nextExecutionTime") - System.currentTimeMillis()))
                    .min()
                    .orElse(0);
        }
        // With an ordinary queue, the time-out only retires the worker.
        boolean retires = queue != null && !(queue instanceof DelayQueue) && Vm.isJdk(queue.getClass());
        return retires ? NEVER : idle.nanosToTimeOut();
    }

    /** A subclass of the pool may have wrapped the task. */
    private static long nanosTo(Object task) {
        if (!task.getClass().getName().startsWith(ScheduledThreadPoolExecutor.class.getName())) {
            return 0;
        }
        return Futures.isPending(task) ? InstanceFields.longInteger(task, "time") - System.nanoTime() : NEVER;
    }

    private List<Object> pendingTasks() {
        List<Object> tasks = new ArrayList<>();
        Set<Object> timers = FieldWalk.identitySet();
        for (ThreadState thread : threads) {
            Object timer = timerOf(thread);
            Thread.State state = thread.thread.getState();
            if (timer != null && state != Thread.State.WAITING && state != Thread.State.BLOCKED && timers.add(timer)) {
                FieldWalk.queuedIn(timer).stream()
                        .filter(task ->
                                task instanceof TimerTask || (task instanceof Future && Futures.isPending(task)))
                        .forEach(tasks::add);
            }
            RecentActions set = PartyLog.of(thread).find(PartyLog.Verb.TIMED);
            for (RecentActions.Action action : set == null ? List.<RecentActions.Action>of() : set.all()) {
                Object task = action.get();
                if (task != null && Futures.isPending(task)) {
                    tasks.add(task);
                }
            }
        }
        return tasks;
    }

    private static @Nullable Object timerOf(ThreadState thread) {
        return thread.activity.pool instanceof ScheduledThreadPoolExecutor pool
                ? pool
                : thread.thread.getClass().getName().equals("java.util.TimerThread") ? thread.thread : null;
    }
}
