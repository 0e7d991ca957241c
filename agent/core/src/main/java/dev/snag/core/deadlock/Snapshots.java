package dev.snag.core.deadlock;

import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes snapshots, and turns them into graphs. */
public final class Snapshots {
    private final JvmInsights jvm;

    /** The moves of each thread that was waiting at the last look. */
    private Map<ThreadState, Integer> before = new HashMap<>();

    public Snapshots(Instrumentation instrumentation) {
        jvm = new JvmInsights(instrumentation);
    }

    /** Only threads that have not moved since the last call, which leaves out nearly all under contention. */
    WaitGraph settled() {
        Snapshot snapshot = new Snapshot(LiveThreads.all(), false);
        Map<ThreadState, Integer> now = new HashMap<>();
        for (ThreadState thread : snapshot.all) {
            if (ThreadView.hasPublishedWait(thread)
                    || thread.activity.isWorking()
                    || thread.thread.getState() == Thread.State.BLOCKED) {
                int moves = thread.activity.moves;
                now.put(thread, moves);
                if (Integer.valueOf(moves).equals(before.get(thread))) {
                    snapshot.waiting.put(thread, new ThreadView(thread));
                }
            }
        }
        before = now;
        return graphOf(snapshot, ClassInitWaits.find(snapshot, jvm));
    }

    /** Every thread that has published a wait, whether or not it has blocked yet. */
    WaitGraph eager() {
        Snapshot snapshot = new Snapshot(LiveThreads.all(), true);
        for (ThreadState thread : snapshot.all) {
            if (ThreadView.hasPublishedWait(thread)) {
                snapshot.waiting.put(thread, new ThreadView(thread));
            }
        }
        return graphOf(snapshot, thread -> null);
    }

    private WaitGraph graphOf(Snapshot snapshot, WaitKind classInitialization) {
        if (snapshot.waiting.isEmpty()) {
            return new WaitGraph(snapshot, List.of());
        }
        return new WaitGraph(
                snapshot,
                List.of(
                        classInitialization,
                        new MonitorWaits(snapshot, jvm),
                        new LockWaits(snapshot),
                        new SemaphoreWaits(snapshot),
                        new JoinWaits(snapshot),
                        new FutureWaits(snapshot)));
    }
}
