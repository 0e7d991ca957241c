package dev.snag.core.deadlock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TimerTask;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** The timed tasks that have yet to run, for telling whether one of them may complete or cancel a future. */
final class PendingTimers {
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
            pendingTasks().stream()
                    .limit(MAX_TASKS)
                    .flatMap(task -> FieldWalk.from(task, DEPTH).stream().skip(1))
                    .filter(Future.class::isInstance)
                    .forEach(found::add);
            known = found;
        }
        return known.contains(future);
    }

    /** Whether a thread that waits for work has a task that is only not due yet, or may have. */
    static boolean hasTaskDue(StillThread idle) {
        Object queue = InstanceFields.reference(idle.thread.activity.pool, "workQueue");
        if (queue == null) {
            return idle.point().timed() && !(idle.thread.thread instanceof ForkJoinWorkerThread);
        }
        if (idle.thread.activity.pool instanceof ScheduledThreadPoolExecutor) {
            return InstanceFields.integer(queue, "size") > 0;
        }
        // With an ordinary queue, the time-out only retires the worker.
        return idle.point().timed() && (queue instanceof DelayQueue || !Vm.isJdk(queue.getClass()));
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
