package dev.snag.core.deadlock;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.lang.instrument.Instrumentation;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Takes snapshots, and turns them into graphs. */
public final class Snapshots {
    /** A waiting thread's moves, and when it was first seen with that many. */
    private record Sighting(int moves, long nanos) {}

    /** Most initialisers are done by then. */
    private static final long MILLIS_BEFORE_ASKING = 500;

    final JvmInsights jvm;

    private final Map<ThreadState, Long> processorTimes = new HashMap<>();

    /** The threads that were waiting at the last look. */
    private Map<ThreadState, Sighting> before = new HashMap<>();

    public Snapshots(Instrumentation instrumentation) {
        jvm = new JvmInsights(instrumentation);
    }

    /** Only threads that have not moved since the last call, which leaves out nearly all under contention. */
    WaitGraph settled(List<ThreadState> active, Shelf shelf) {
        Snapshot snapshot = new Snapshot(active, false);
        Map<ThreadState, Sighting> now = new HashMap<>();
        for (ThreadState thread : snapshot.all) {
            if (thread.controlled != null) {
                // Its exploration looks after it.
                continue;
            }
            if (ThreadView.hasPublishedWait(thread)
                    || thread.activity.isWorking()
                    || PartyLog.of(thread).borrowingFrom != null
                    || CarrierWaits.lacksCarrier(thread)
                    || thread.thread.getState() == Thread.State.BLOCKED
                    || UnseenLockWaits.lockAwaitedBy(thread.thread) != null) {
                int moves = thread.activity.moves;
                Sighting last = before.get(thread);
                if (last != null && last.moves == moves) {
                    now.put(thread, last);
                    snapshot.waiting.put(thread, new ThreadView(thread));
                } else {
                    now.put(thread, new Sighting(moves, System.nanoTime()));
                }
            }
        }
        addAwaited(snapshot, shelf);
        before = now;
        processorTimes.keySet().retainAll(now.keySet());
        return graphOf(snapshot, ClassInitWaits.find(snapshot, jvm, this::hasStopped));
    }

    private static void addAwaited(Snapshot snapshot, Shelf shelf) {
        ArrayDeque<ThreadView> pending = new ArrayDeque<>(shelf.isEmpty() ? List.of() : snapshot.waiting.values());
        while (!pending.isEmpty()) {
            Object awaited = pending.remove().awaited;
            ThreadState provider = awaited == null ? null : shelf.providerOf(awaited);
            if (provider != null && !snapshot.waiting.containsKey(provider)) {
                ThreadView view = new ThreadView(provider);
                snapshot.waiting.put(provider, view);
                pending.add(view);
            }
        }
    }

    /** Every thread that has published a wait, whether or not it has blocked yet. */
    WaitGraph eager() {
        Snapshot snapshot = new Snapshot(LiveThreads.all(), true);
        for (ThreadState thread : snapshot.all) {
            if (!thread.shelved && ThreadView.hasPublishedWait(thread)) {
                snapshot.waiting.put(thread, new ThreadView(thread));
            }
        }
        return graphOf(snapshot, thread -> null);
    }

    WaitGraph paused(List<ThreadState> threads) {
        Snapshot snapshot = new Snapshot(threads, false);
        for (ThreadState thread : threads) {
            snapshot.waiting.put(thread, new ThreadView(thread));
        }
        return graphOf(snapshot, ClassInitWaits.published(snapshot));
    }

    /** Every thread, also those that run. It proves nothing. */
    WaitGraph everything() {
        Snapshot snapshot = new Snapshot(LiveThreads.all(), false);
        snapshot.needsProof = false;
        for (ThreadState thread : snapshot.all) {
            snapshot.waiting.put(thread, new ThreadView(thread));
        }
        return graphOf(snapshot, ClassInitWaits.find(snapshot, jvm, this::hasStopped));
    }

    /** For how long the looks have found the thread in its present wait. */
    long millisStill(ThreadState thread) {
        Sighting last = before.get(thread);
        return last == null || last.moves != thread.activity.moves
                ? 0
                : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - last.nanos);
    }

    /** Whether a thread that shows as runnable has used no processor time since the last look, outside native code. */
    private boolean hasStopped(ThreadView thread) {
        if (millisStill(thread.state) < MILLIS_BEFORE_ASKING) {
            return false;
        }
        long used = jvm.processorTimeOf(thread.state.thread);
        return Objects.equals(processorTimes.put(thread.state, used), used)
                && thread.stack().frames().stream()
                        .limit(1)
                        .noneMatch(frame -> frame.isNativeMethod() && !isClassUse(frame));
    }

    private static boolean isClassUse(StackTraceElement frame) {
        return frame.getMethodName().startsWith("forName")
                || frame.getMethodName().startsWith("ensureClassInitialized");
    }

    private WaitGraph graphOf(Snapshot snapshot, WaitKind classInitialization) {
        if (snapshot.waiting.isEmpty()) {
            return new WaitGraph(snapshot, List.of());
        }
        return new WaitGraph(
                snapshot,
                List.of(
                        classInitialization,
                        new CarrierWaits(snapshot),
                        new ConnectionWaits(snapshot),
                        new MonitorWaits(snapshot, jvm),
                        new UnseenLockWaits(snapshot),
                        new LockWaits(snapshot),
                        new SemaphoreWaits(snapshot),
                        new JoinWaits(snapshot),
                        new FutureWaits(snapshot)));
    }
}
