package dev.snag.core.deadlock;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Victim;
import dev.snag.core.kinds.Assumption;
import dev.snag.core.kinds.Deadlock;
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
        List<Edge> edges = new ArrayList<>();
        List<Assumption> assumed = new ArrayList<>();
        for (ThreadState thread : threads) {
            Trace stack = graph.viewOf(thread).stack();
            List<Claim> holds = new ArrayList<>();
            held.getOrDefault(thread, Map.of())
                    .forEach((name, blocker) -> holds.add(new Claim(
                            name,
                            blocker.use(),
                            Traces.withCallers(blocker.trace().get(), stack))));
            Claim wants = wants(thread, stack);
            edges.add(new Edge(Actor.of(thread.record), holds, wants));
            graph.waitOf(thread).premises().forEach(premise -> assumed.add(new Assumption(premise, wants.resource())));
        }
        if (graph.onlyJoins(threads)) {
            assumed.add(new Assumption(Assumption.Premise.NO_INTERRUPT, ""));
        }
        return Finding.of(new Deadlock(LockNames.subjectOf(names.values()), edges, endedHolders(), assumed));
    }

    private List<Party> endedHolders() {
        Map<PartyLog, List<Claim>> held = new LinkedHashMap<>();
        for (Wait wait : waits) {
            wait.endedHolders.forEach(
                    endedHolder -> held.computeIfAbsent(endedHolder.thread(), key -> new ArrayList<>())
                            .add(new Claim(nameOf(wait), endedHolder.use(), endedHolder.trace())));
        }
        return held.entrySet().stream()
                .map(endedHolder -> PartyFates.of(
                        endedHolder.getKey(),
                        Party.Role.HOLDER,
                        endedHolder.getKey().failure,
                        null,
                        false,
                        endedHolder.getValue().stream().distinct().toList()))
                .toList();
    }

    List<Victim> victims(Set<ThreadState> stuck) {
        List<Victim> victims = new ArrayList<>();
        for (ThreadState thread : stuck) {
            boolean inDetail = victims.size() < MAX_VICTIM_STACKS;
            victims.add(new Victim(
                    inDetail ? Actor.of(thread.record) : new Actor(thread.record.name(), null),
                    wants(thread, inDetail ? graph.viewOf(thread).stack() : Trace.UNKNOWN)));
        }
        return victims;
    }

    private Claim wants(ThreadState thread, Trace stack) {
        Wait wait = graph.waitOf(thread);
        return new Claim(nameOf(wait), wait.use, Traces.fromCall(stack, graph.viewOf(thread).jvmState));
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
