package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A future waits for the thread that computes it or, while its task is queued, for any one worker of a pool that cannot
 * grow. A dependent stage waits for whatever its source does. One that a timer knows waits for nobody.
 */
final class FutureWaits implements WaitKind {
    private final Snapshot snapshot;
    private final PendingTimers timers;

    /** By future. Null stands for one that something outside the graph may complete. */
    private @Nullable IdentityHashMap<Object, @Nullable Wait> waits;

    FutureWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.timers = new PendingTimers(snapshot.all);
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        if (!(awaitedBy(thread) instanceof Future<?> future) || !Futures.isPending(future)) {
            return null;
        }
        if (waits == null) {
            waits = new IdentityHashMap<>();
            addQueued(waits);
            addRunning(waits);
        }
        return waits.get(future);
    }

    /** For a stall, a wait with a long time-out counts too. */
    private @Nullable Object awaitedBy(ThreadView thread) {
        if (!snapshot.needsProof
                && thread.jvmState == Thread.State.TIMED_WAITING
                && StillThread.isParkedForLong(thread.state)) {
            return WaitPoint.of(thread.state, thread.jvmState).object();
        }
        return thread.isParked() ? thread.awaited : null;
    }

    private void addRunning(IdentityHashMap<Object, @Nullable Wait> byFuture) {
        for (ThreadView thread : snapshot.waiting.values()) {
            for (Object product : thread.state.activity.work()) {
                if (product instanceof Future<?> future) {
                    Wait wait = new Wait(
                            future,
                            names -> "a " + Futures.kindOf(future),
                            Use.RESULT,
                            List.of(Wait.Blocker.of(thread.state, Use.RESULT)));
                    Futures.withDependents(future, timers::mayEnd).forEach(each -> byFuture.put(each, wait));
                }
            }
        }
    }

    private void addQueued(IdentityHashMap<Object, @Nullable Wait> byFuture) {
        IdentityHashMap<Object, List<ThreadState>> workers = new IdentityHashMap<>();
        for (ThreadState thread : snapshot.all) {
            Object pool = Pools.of(thread);
            if (pool != null) {
                workers.computeIfAbsent(pool, key -> new ArrayList<>()).add(thread);
            }
        }
        workers.forEach((pool, threads) -> {
            // Reading a long queue is costly, and pointless while a worker can move.
            if (threads.stream().allMatch(this::isBusyWaiting) && Pools.cannotGrow(pool, threads.size())) {
                List<Wait.Blocker> blockers = threads.stream()
                        .map(thread -> Wait.Blocker.of(thread, Use.WORKER))
                        .toList();
                Wait wait = new Wait(pool, names -> Pools.nameOf(threads), Use.WORKER, blockers);
                for (Object future : Pools.queuedFutures(pool)) {
                    Futures.withDependents(future, timers::mayEnd)
                            .forEach(each ->
                                    byFuture.put(each, byFuture.getOrDefault(each, wait) == wait ? wait : null));
                }
            }
        });
    }

    /** An idle worker waits too, on the queue's condition. */
    private boolean isBusyWaiting(ThreadState worker) {
        ThreadView view = snapshot.waiting.get(worker);
        return view != null && (view.jvmState == Thread.State.BLOCKED || view.wanted != null || view.awaited != null);
    }
}
