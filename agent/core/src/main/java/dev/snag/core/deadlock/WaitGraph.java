package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.core.finding.Use;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The resource-allocation graph of one snapshot: each thread points to its wait, and each wait to its blockers. */
final class WaitGraph {
    final Snapshot snapshot;

    private final Map<ThreadState, Wait> waits = new LinkedHashMap<>();
    private final Map<Object, Reduction.Need<Object>> needs = new LinkedHashMap<>();
    private @Nullable Map<Object, List<Object>> waitersOf;

    WaitGraph(Snapshot snapshot, List<WaitKind> kinds) {
        this.snapshot = snapshot;
        for (ThreadView thread : snapshot.waiting.values()) {
            Wait wait = null;
            for (int i = 0; wait == null && i < kinds.size(); i++) {
                wait = kinds.get(i).of(thread);
            }
            if (wait != null && wait.isBlocked()) {
                add(thread.state, wait);
            }
        }
    }

    /** The threads of each deadlock. None of them has moved since it was copied, so all were stuck at one moment. */
    List<Set<ThreadState>> deadlocks() {
        List<Set<ThreadState>> deadlocks = new ArrayList<>();
        for (Set<Object> nodes : needs.isEmpty() ? List.<Set<Object>>of() : Reduction.deadlocks(needs)) {
            Set<ThreadState> threads = threadsAmong(nodes);
            if (threads.stream().allMatch(thread -> viewOf(thread).isUnmoved())) {
                deadlocks.add(threads);
            }
        }
        return deadlocks;
    }

    /** The stuck threads that wait, directly or not, for these, and are in no deadlock themselves. */
    Set<ThreadState> victimsOf(Set<ThreadState> deadlock, Set<Object> stuck, Set<ThreadState> deadlocked) {
        if (waitersOf == null) {
            Map<Object, List<Object>> reversed = new HashMap<>();
            needs.forEach((node, need) -> need.blockers()
                    .forEach(blocker -> reversed.computeIfAbsent(blocker, key -> new ArrayList<>())
                            .add(node)));
            waitersOf = reversed;
        }
        Set<Object> reached = new LinkedHashSet<>();
        ArrayDeque<Object> pending = new ArrayDeque<>(deadlock);
        while (!pending.isEmpty()) {
            for (Object waiter : waitersOf.getOrDefault(pending.remove(), List.of())) {
                if (stuck.contains(waiter)
                        && !(waiter instanceof ThreadState thread && deadlocked.contains(thread))
                        && reached.add(waiter)) {
                    pending.add(waiter);
                }
            }
        }
        return threadsAmong(reached);
    }

    /** Whether the JVM, the lock or a declaration enforces who releases each of the deadlock's resources. */
    boolean isProof(Set<ThreadState> deadlock) {
        return deadlock.stream().allMatch(thread -> waitOf(thread).premises().isEmpty()) && !onlyJoins(deadlock);
    }

    /** With no lock involved, an interrupt is an ordinary way out. */
    boolean onlyJoins(Collection<ThreadState> deadlock) {
        return deadlock.stream().allMatch(thread -> waitOf(thread).use == Use.TERMINATION);
    }

    Set<Object> stuck() {
        return Reduction.stuck(needs);
    }

    Wait waitOf(ThreadState thread) {
        return requireNonNull(waits.get(thread));
    }

    /** Null if it waits for no thread. */
    @Nullable
    Wait findWait(ThreadState thread) {
        return waits.get(thread);
    }

    ThreadView viewOf(ThreadState thread) {
        return requireNonNull(snapshot.waiting.get(thread));
    }

    private void add(ThreadState thread, Wait wait) {
        waits.put(thread, wait);
        connect(
                needs,
                thread,
                wait,
                wait.use,
                () -> wait.blockers.stream().<Object>map(Wait.Blocker::thread).toList(),
                !wait.endedHolders.isEmpty());
    }

    /** Adds one waiter of a resource. {@code abandoned} says that it has holders which have ended, besides the living ones. */
    static <N> void connect(
            Map<N, Reduction.Need<N>> needs,
            N waiter,
            N resource,
            Use use,
            Supplier<List<N>> holders,
            boolean abandoned) {
        needs.put(waiter, new Reduction.Need<>(false, List.of(resource)));
        boolean any = Wait.isAny(use);
        if (abandoned && (!any || holders.get().isEmpty())) {
            // Only its own waiters are left to release it, which ties them into one deadlock.
            needs.computeIfAbsent(resource, key -> new Reduction.Need<>(false, new ArrayList<>()))
                    .blockers()
                    .add(waiter);
        } else {
            needs.computeIfAbsent(resource, key -> new Reduction.Need<>(any, holders.get()));
        }
    }

    static Set<ThreadState> threadsAmong(Set<Object> nodes) {
        return nodes.stream()
                .filter(ThreadState.class::isInstance)
                .map(ThreadState.class::cast)
                .sorted(Comparator.comparingLong(thread -> thread.record.id))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
