package dev.snag.core.deadlock;

import static java.util.stream.Collectors.joining;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Using a class waits for the thread that is initialising it. The JVM shows the waiter as runnable, and tells what it
 * waits for only in a thread dump, which is taken when an initialiser has stood still and might be stuck.
 */
final class ClassInitWaits implements WaitKind {
    private final Map<ThreadState, Wait> waits = new HashMap<>();

    private ClassInitWaits() {}

    /** Adds the waiters to the snapshot. */
    static ClassInitWaits find(Snapshot snapshot, JvmInsights jvm, Predicate<ThreadView> hasStopped) {
        ClassInitWaits found = new ClassInitWaits();
        Map<String, List<Wait>> byClass = new HashMap<>();
        Set<ThreadView> initializers = new HashSet<>();
        for (ThreadView thread : snapshot.waiting.values()) {
            for (Object work : thread.state.activity.work()) {
                if (work instanceof Initialization initialization) {
                    initializers.add(thread);
                    byClass.computeIfAbsent(initialization.className, key -> new ArrayList<>())
                            .add(waitFor(initialization, thread));
                }
            }
        }
        boolean mayBeStuck = initializers.size() > 1
                || initializers.stream()
                        .anyMatch(thread -> thread.jvmState == Thread.State.BLOCKED
                                || thread.wanted != null
                                || thread.awaited != null
                                || (thread.jvmState == Thread.State.RUNNABLE && hasStopped.test(thread)));
        if (mayBeStuck) {
            found.addWaiters(snapshot, byClass, jvm);
            if (jvm.hasManagement()) {
                found.addUnmountedWaiters(snapshot, byClass, initializers);
            }
        }
        return found;
    }

    /** Under the scheduler, a waiter says what it waits for. */
    static ClassInitWaits published(Snapshot snapshot) {
        ClassInitWaits found = new ClassInitWaits();
        for (ThreadView waiter : snapshot.waiting.values()) {
            if (waiter.awaited instanceof Initialization awaited) {
                snapshot.waiting.values().stream()
                        .filter(thread -> thread.state.activity.work().stream().anyMatch(work -> work == awaited))
                        .forEach(initializer -> found.waits.put(waiter.state, waitFor(awaited, initializer)));
            }
        }
        return found;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        return waits.get(thread.state);
    }

    private void addWaiters(Snapshot snapshot, Map<String, List<Wait>> byClass, JvmInsights jvm) {
        // The copies come first, so that a thread which moves during the dump does not pass for unmoved.
        Map<Long, ThreadView> candidates = new HashMap<>();
        for (ThreadState thread : snapshot.all) {
            if (thread.thread.getState() == Thread.State.RUNNABLE || thread.record.virtual) {
                ThreadView known = snapshot.waiting.get(thread);
                candidates.put(JvmInsights.idOf(thread.thread), known != null ? known : new ThreadView(thread));
            }
        }
        Map<Long, String> awaited = jvm.classInitializationWaits();
        awaited.forEach((threadId, className) -> {
            ThreadView waiter = candidates.get(threadId);
            List<Wait> sameName = byClass.getOrDefault(className, List.of());
            // The dump does not tell class loaders apart.
            if (waiter != null
                    && sameName.size() == 1
                    && sameName.get(0).blockers.get(0).thread() != waiter.state) {
                snapshot.waiting.put(waiter.state, waiter);
                waits.put(waiter.state, sameName.get(0));
            }
        });
        awaited.forEach((threadId, className) -> {
            ThreadView waiter = candidates.get(threadId);
            Wait wait = waiter == null || byClass.containsKey(className) ? null : waitForSubclass(className, jvm);
            if (waiter != null && wait != null) {
                snapshot.waiting.put(waiter.state, waiter);
                waits.put(waiter.state, wait);
            }
        });
    }

    /** Such a waiter is stuck for certain only if all running initialisers are one thread's, or wait for that thread's. */
    private void addUnmountedWaiters(Snapshot snapshot, Map<String, List<Wait>> byClass, Set<ThreadView> initializers) {
        List<ThreadView> first = initializers.stream()
                .filter(thread -> !waits.containsKey(thread.state))
                .toList();
        List<ThreadView> waiters = first.size() == 1 ? UnmountedInitWaits.waiters(snapshot) : List.of();
        if (waiters.isEmpty()) {
            return;
        }
        Map<Long, List<String>> running = UnmountedInitWaits.runningInitializers(snapshot);
        List<String> classes =
                running.values().stream().flatMap(List::stream).sorted().toList();
        initializers.forEach(thread -> running.remove(JvmInsights.idOf(thread.state.thread)));
        if (!running.isEmpty() || classes.isEmpty()) {
            return;
        }
        List<Wait> known = classes.size() == 1 ? byClass.getOrDefault(classes.get(0), List.of()) : List.of();
        Wait wait = known.size() == 1
                ? known.get(0)
                : new Wait(
                        classes,
                        names -> classes.stream().map(LockNames::simpleName).collect(joining(" or ", "class ", "")),
                        Use.INITIALIZATION,
                        List.of(Wait.Blocker.of(first.get(0).state, Use.INITIALIZATION)));
        for (ThreadView waiter : waiters) {
            waiter.recheck = () -> UnmountedInitWaits.isInWait(waiter.state);
            snapshot.waiting.put(waiter.state, waiter);
            waits.put(waiter.state, wait);
        }
    }

    /**
     * A thread claims a class before it waits for the superclass, and has no frame yet to show for it (JLS 12.4.2). So a
     * class that is claimed but not begun belongs to one of those that wait for a supertype.
     */
    private @Nullable Wait waitForSubclass(String className, JvmInsights jvm) {
        Set<String> supertypes = jvm.supertypesOf(className);
        List<Wait.Blocker> claimants = waits.entrySet().stream()
                .filter(entry -> entry.getValue().resource instanceof Initialization supertype
                        && supertypes.contains(supertype.className))
                .map(entry -> Wait.Blocker.of(entry.getKey(), Use.INITIALIZATION))
                .toList();
        return claimants.isEmpty()
                ? null
                : new Wait(
                        className.intern(),
                        names -> "class " + LockNames.simpleName(className),
                        Use.INITIALIZATION,
                        claimants);
    }

    private static Wait waitFor(Initialization initialization, ThreadView initializer) {
        return new Wait(
                initialization,
                names -> "class " + LockNames.simpleName(initialization.className),
                Use.INITIALIZATION,
                List.of(Wait.Blocker.of(initializer.state, Use.INITIALIZATION)));
    }
}
