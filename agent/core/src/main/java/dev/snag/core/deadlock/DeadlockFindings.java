package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Explains one deadlock of a graph. */
final class DeadlockFindings {
    private static final int MAX_VICTIM_STACKS = 20;

    private final WaitGraph graph;
    private final LockNames lockNames;
    private final List<ThreadState> threads;
    private final Set<Wait> waits = new LinkedHashSet<>();
    private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();

    DeadlockFindings(WaitGraph graph, Set<ThreadState> deadlock, LockNames lockNames) {
        this.graph = graph;
        this.lockNames = lockNames;
        this.threads = inOrderOfWaiting(deadlock);
        // Waits stand in for their resources here, whose own hashCode must not be called.
        IdentityHashMap<Object, Wait> firstByResource = new IdentityHashMap<>();
        Map<Wait, String> plain = new LinkedHashMap<>();
        for (ThreadState thread : threads) {
            Wait wait = graph.waitOf(thread);
            waits.add(wait);
            if (firstByResource.putIfAbsent(wait.resource, wait) == null) {
                plain.put(wait, wait.name.apply(lockNames));
            }
        }
        LockNames.distinct(plain).forEach((wait, name) -> names.put(wait.resource, name));
    }

    Finding finding() {
        Map<ThreadState, Map<String, Wait.Blocker>> held = new HashMap<>();
        for (Wait wait : waits) {
            for (Wait.Blocker blocker : wait.blockers) {
                held.computeIfAbsent(blocker.thread(), key -> new LinkedHashMap<>())
                        .putIfAbsent(nameOf(wait), blocker);
            }
        }
        List<Finding.Edge> edges = new ArrayList<>();
        List<String> facts = new ArrayList<>(List.of(threads.size() == 1 ? "alone" : "together"));
        for (ThreadState thread : threads) {
            Trace stack = graph.viewOf(thread).stack();
            List<Finding.Claim> holds = new ArrayList<>();
            held.getOrDefault(thread, Map.of())
                    .forEach((name, blocker) -> holds.add(new Finding.Claim(
                            name,
                            blocker.use(),
                            Traces.withCallers(blocker.trace().get(), stack))));
            Finding.Claim wants = wants(thread, stack);
            edges.add(new Finding.Edge(Finding.Actor.of(thread.record), holds, wants));
            // The names of threads and pools change from run to run.
            boolean namedInCode = wants.use() != Finding.Use.TERMINATION && wants.use() != Finding.Use.WORKER;
            String method = wants.use() == Finding.Use.CONNECTION
                    ? Frames.waitingMethod(wants)
                    : Traces.callingMethod(wants.trace());
            facts.add(wants.use() + " " + method + " "
                    + (namedInCode ? graph.waitOf(thread).name.apply(lockNames) : ""));
        }
        List<Finding.Party> endedHolders = endedHolders();
        Finding finding = Finding.cycle(
                Finding.idOf(Finding.Kind.DEADLOCK, facts),
                Finding.Kind.DEADLOCK,
                LockNames.subjectOf(names.values()),
                DeadlockWords.summary(edges, endedHolders),
                endedHolders.isEmpty() ? DeadlockWords.advice(edges) : HangWords.RELEASE_IN_FINALLY,
                edges);
        return finding.with(finding.id(), List.of(), DeadlockWords.assumptions(edges))
                .withParties(endedHolders);
    }

    private List<Finding.Party> endedHolders() {
        Map<PartyLog, List<Finding.Claim>> held = new LinkedHashMap<>();
        for (Wait wait : waits) {
            wait.endedHolders.forEach(
                    endedHolder -> held.computeIfAbsent(endedHolder.thread(), key -> new ArrayList<>())
                            .add(new Finding.Claim(nameOf(wait), endedHolder.use(), endedHolder.trace())));
        }
        return held.entrySet().stream()
                .map(endedHolder -> PartyFates.of(
                        endedHolder.getKey(),
                        Finding.Role.HOLDER,
                        endedHolder.getKey().failure,
                        null,
                        false,
                        endedHolder.getValue().stream().distinct().toList()))
                .toList();
    }

    List<Finding.Victim> victims(Set<ThreadState> stuck) {
        List<Finding.Victim> victims = new ArrayList<>();
        for (ThreadState thread : stuck) {
            boolean inDetail = victims.size() < MAX_VICTIM_STACKS;
            victims.add(new Finding.Victim(
                    inDetail ? Finding.Actor.of(thread.record) : new Finding.Actor(thread.record.name(), null),
                    wants(thread, inDetail ? graph.viewOf(thread).stack() : Trace.UNKNOWN)));
        }
        return victims;
    }

    private Finding.Claim wants(ThreadState thread, Trace stack) {
        Wait wait = graph.waitOf(thread);
        return new Finding.Claim(nameOf(wait), wait.use, Traces.fromCall(stack, graph.viewOf(thread).jvmState));
    }

    private String nameOf(Wait wait) {
        String name = names.get(wait.resource);
        return name != null ? name : wait.name.apply(lockNames);
    }

    /** Each thread is followed by one that it waits for, so that the edges read as a story. */
    private List<ThreadState> inOrderOfWaiting(Set<ThreadState> deadlock) {
        Set<ThreadState> ordered = new LinkedHashSet<>();
        Set<Wait> followed = new HashSet<>();
        ArrayDeque<ThreadState> pending = new ArrayDeque<>(deadlock);
        while (!pending.isEmpty()) {
            ThreadState thread = pending.removeFirst();
            if (ordered.add(thread) && followed.add(graph.waitOf(thread))) {
                graph.waitOf(thread).blockers.stream()
                        .map(Wait.Blocker::thread)
                        .filter(deadlock::contains)
                        .forEach(pending::addFirst);
            }
        }
        return List.copyOf(ordered);
    }
}
