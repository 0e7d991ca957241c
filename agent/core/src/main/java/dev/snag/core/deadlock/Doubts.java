package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.Vm;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the run has shown against a cycle that rests on an assumption. One that is in doubt is a stall at most. It serves one look. */
final class Doubts {
    private final WaitGraph graph;
    private final Set<ThreadState> deadlocked;
    private final HangEvidence evidence;

    /** {@code deadlocked} are the members of all the graph's cycles. */
    Doubts(WaitGraph graph, Set<ThreadState> deadlocked, HangEvidence evidence) {
        this.graph = graph;
        this.deadlocked = deadlocked;
        this.evidence = evidence;
    }

    boolean about(Set<ThreadState> deadlock) {
        Set<Wait> waits = deadlock.stream().map(graph::waitOf).collect(Collectors.toSet());
        // Many a connection pool registers an MBean of its own, which takes no connection back.
        boolean onConnections = waits.stream().anyMatch(wait -> wait.use == Use.CONNECTION);
        if (onConnections ? WaysIn.anyButBeans(evidence.program) : WaysIn.any(evidence.program)) {
            return true;
        }
        Set<PartyLog> rescuers = new HashSet<>();
        for (Wait wait : waits) {
            HandOffs handOffs = new HandOffs(wait, evidence);
            if (handOffs.untraced || mayBeEndedByMover(wait)) {
                return true;
            }
            rescuers.addAll(handOffs.receivers);
        }
        for (ThreadState waiter : deadlock) {
            if (isInterruptible(waiter)) {
                if (evidence.movers().anyHolds(waiter.thread)) {
                    return true;
                }
                PartyLog log = PartyLog.of(waiter);
                Stream.of(log.starter, log.interrupter)
                        .map(evidence.partyIndex()::withId)
                        .filter(Objects::nonNull)
                        .forEach(rescuers::add);
            }
        }
        return anyCanMove(rescuers);
    }

    private boolean mayBeEndedByMover(Wait wait) {
        if (wait.resource instanceof ConnectionSource lender) {
            Object source = lender.source.get();
            return source != null && hasHousekeeper(source);
        }
        return !wait.premises().isEmpty() && evidence.movers().anyHolds(wait.resource);
    }

    /** A timer's task, or a thread that runs nothing else, from the packages that the pool is made of. */
    private boolean hasHousekeeper(Object source) {
        Set<String> packages = packagesOf(FieldWalk.from(source, 1).stream());
        Stream<String> ofThreads = evidence.movers().all().stream()
                .filter(mover -> !mover.shelved && PartyLog.of(mover).borrowingFrom == null)
                .flatMap(mover -> Frames.base(new ThreadView(mover).stack()).stream())
                .map(frame -> frame.getClassName()
                        .substring(0, Math.max(0, frame.getClassName().lastIndexOf('.'))));
        Stream<String> ofTimers = packagesOf(evidence.timers().tasksAndAdapters()).stream();
        return Stream.concat(ofTimers, ofThreads).anyMatch(packages::contains);
    }

    private static Set<String> packagesOf(Stream<Object> objects) {
        return objects.map(Object::getClass)
                .filter(type -> !Vm.isJdk(type))
                .map(Class::getPackageName)
                .collect(Collectors.toSet());
    }

    private boolean isInterruptible(ThreadState waiter) {
        StillThread still = evidence.stillThreads.of(waiter);
        return still != null
                && still.state != Thread.State.BLOCKED
                && graph.waitOf(waiter).use != Use.REENTRY
                && still.point().isInterruptible();
    }

    /** A test framework interrupts only a test that it has given up. */
    private boolean anyCanMove(Set<PartyLog> threads) {
        List<PartyLog> asked = threads.stream()
                .filter(thread -> {
                    ThreadState state = thread.ended ? null : thread.thread.state();
                    return state != null && !ProgramThreads.isBeside(state);
                })
                .toList();
        Mobility mobility = Mobility.beside(deadlocked, evidence);
        Set<PartyLog> stuck = mobility.stuckAmong(asked);
        // A wait that nobody is known to end may be ended by any thread that moves.
        return asked.stream().anyMatch(thread -> !stuck.contains(thread))
                && !evidence.movers().all().isEmpty();
    }
}
