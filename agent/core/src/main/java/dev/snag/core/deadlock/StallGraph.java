package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNullElse;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is stuck by all signs, with the same {@link Reduction} that proves deadlocks.
 *
 * <p>The nodes are threads, living or ended. A waiter needs its holders as it would in a deadlock, or else any one of its
 * {@link Parties}. A thread that has ended or is idle needs itself, so that it frees nobody. A thread that runs, has
 * stirred lately, will time out or waits for something that nobody is known to provide is no node, and so is free.
 */
final class StallGraph {
    private final HangEvidence evidence;
    private final long patienceNanos;
    private final Set<ThreadState> deadlocked;
    private final Map<PartyLog, Reduction.Need<PartyLog>> needs = new LinkedHashMap<>();
    private final Set<PartyLog> seen = new HashSet<>();
    private final ArrayDeque<PartyLog> pending = new ArrayDeque<>();

    /** The threads whose own wait is a reason to report. */
    private final Map<PartyLog, StillThread> waiters = new LinkedHashMap<>();

    /** Threads that stall together, and those that are stuck behind them. */
    record Stall(List<StillThread> waiters, List<StillThread> victims) {}

    /** {@code deadlocked} are the threads of reported deadlocks and their victims. What waits for those is no stall. */
    StallGraph(HangEvidence evidence, long patienceNanos, Set<ThreadState> deadlocked) {
        this.evidence = evidence;
        this.patienceNanos = patienceNanos;
        this.deadlocked = deadlocked;
    }

    List<Stall> stallsAmong(List<StillThread> candidates) {
        candidates.forEach(still -> visit(PartyLog.of(still.thread)));
        while (!pending.isEmpty()) {
            PartyLog thread = pending.remove();
            Reduction.Need<PartyLog> need = needOf(thread);
            if (need != null) {
                needs.put(thread, need);
                need.blockers().forEach(this::visit);
            }
        }
        Set<PartyLog> stuck = Reduction.stuck(needs);
        waiters.keySet().retainAll(stuck);
        addMutualSignallers(stuck);
        List<Stall> stalls = new ArrayList<>();
        for (Set<PartyLog> cause : merged(Reduction.causes(needs, stuck, waiters.keySet()))) {
            Set<PartyLog> behind = Reduction.behind(needs, stuck, cause);
            stalls.add(new Stall(stillAmong(cause), stillAmong(behind)));
        }
        return stalls;
    }

    private void visit(PartyLog thread) {
        if (seen.add(thread)) {
            pending.add(thread);
        }
    }

    /** Null if it can move. */
    private Reduction.@Nullable Need<PartyLog> needOf(PartyLog thread) {
        if (thread.ended) {
            return never(thread);
        }
        StillThread still = stillOf(thread);
        if (still == null || deadlocked.contains(still.thread)) {
            return null;
        }
        WaitPoint point = still.point();
        if (point.kind() == WaitPoint.Kind.IDLE) {
            // A worker that has kept a lock may well go on with other tasks.
            boolean quiet = still.nanos() >= patienceNanos || evidence.holdsWantedLock(still);
            return quiet && !PendingTimers.hasTaskDue(still) ? never(thread) : null;
        }
        boolean endless =
                point.kind() == WaitPoint.Kind.CONNECTION || (point.kind().isWork ? still.isEndless() : !point.timed());
        if (still.nanos() < patienceNanos || !endless || point.kind() == WaitPoint.Kind.INPUT) {
            return null;
        }
        Wait wait = evidence.obstacleOf(still);
        if (wait == null && point.kind() == WaitPoint.Kind.CONNECTION) {
            return null;
        }
        Reduction.Need<PartyLog> need = wait != null ? needOf(wait) : needOfParties(still);
        if (need != null && evidence.isInWork(still)) {
            waiters.put(thread, still);
        }
        return need;
    }

    private static Reduction.Need<PartyLog> needOf(Wait wait) {
        Stream<PartyLog> living = wait.blockers.stream().map(blocker -> PartyLog.of(blocker.thread()));
        Stream<PartyLog> ended = wait.endedHolders.stream().map(Wait.EndedHolder::thread);
        return new Reduction.Need<>(wait.any, Stream.concat(living, ended).toList());
    }

    private Reduction.@Nullable Need<PartyLog> needOfParties(StillThread still) {
        WaitPoint point = still.point();
        Object object = point.object();
        WaitPoint.Kind kind = point.kind();
        if (kind == WaitPoint.Kind.JOIN || kind == WaitPoint.Kind.LOCK) {
            return null;
        }
        if (kind == WaitPoint.Kind.FUTURE && object != null && evidence.mayTimeOut(object)) {
            return null;
        }
        Parties parties = evidence.partiesOf(still);
        boolean isIdle = !kind.isWork
                && (kind == WaitPoint.Kind.MESSAGE || evidence.holdsWantedLock(still) || isBetweenTasks(still));
        if ((parties.incomplete && object != null)
                || (parties.known.isEmpty() && !isIdle)
                || isIdleServer(still, parties)) {
            return null;
        }
        List<PartyLog> any = new ArrayList<>(parties.known.keySet());
        any.addAll(parties.bystanders);
        return any.isEmpty() ? never(PartyLog.of(still.thread)) : new Reduction.Need<>(true, any);
    }

    /** A library's executor whose thread waits in the executor's own code, with no task under way. */
    private boolean isBetweenTasks(StillThread still) {
        String site = Frames.site(still.point().stack())
                .map(frame -> frame.getClassName() + "$")
                .orElse("");
        return evidence.partyIndex().all().stream()
                .flatMap(partyLog -> PartyIndex.actionsOf(partyLog, PartyLog.Verb.HANDED).stream())
                .map(RecentActions.Action::get)
                .anyMatch(executor -> executor != null
                        && site.startsWith(executor.getClass().getName() + "$")
                        && evidence.partyIndex().workersOf(executor).contains(PartyLog.of(still.thread)));
    }

    /** A main thread that has started things up and waits for the end, with nothing to show that anything went wrong. */
    private boolean isIdleServer(StillThread still, Parties parties) {
        Object object = still.point().object();
        if (object == null
                || still.thread.record.scope != null
                || !ProgramThreads.isMain(still.thread)
                || parties.hasEvidenceOfFault()) {
            return false;
        }
        return evidence.awaitsShutdownHook(still)
                || evidence.stillThreads.threads().stream()
                        .anyMatch(other -> readsInput(other) && !ProgramThreads.isService(other.thread));
    }

    private boolean readsInput(ThreadState thread) {
        StillThread still = evidence.stillThreads.of(thread);
        return still == null || still.point().kind() == WaitPoint.Kind.INPUT;
    }

    /** Threads that each wait for a signal which only the others have ever given. Idle twins do that too. */
    private void addMutualSignallers(Set<PartyLog> stuck) {
        Map<PartyLog, Reduction.Need<PartyLog>> signals = new LinkedHashMap<>();
        for (PartyLog thread : stuck) {
            StillThread still = thread.ended ? null : stillOf(thread);
            if (still != null && still.point().kind() == WaitPoint.Kind.SIGNAL) {
                Set<PartyLog> signallers = evidence.partiesOf(still).known.keySet();
                signals.put(thread, new Reduction.Need<>(true, List.copyOf(signallers)));
            }
        }
        for (Set<PartyLog> ring : Reduction.deadlocks(signals)) {
            List<StillThread> stillThreads = stillAmong(ring);
            StillThread first = stillThreads.get(0);
            if (stillThreads.stream()
                    .anyMatch(still -> still.point().object() != first.point().object()
                            || !Frames.site(still.point().stack())
                                    .equals(Frames.site(first.point().stack())))) {
                stillThreads.forEach(still -> waiters.put(PartyLog.of(still.thread), still));
            }
        }
    }

    /** Threads that wait for the same thing are one stall. */
    private Collection<Set<PartyLog>> merged(List<Set<PartyLog>> causes) {
        IdentityHashMap<Object, Set<PartyLog>> byObject = new IdentityHashMap<>();
        List<Set<PartyLog>> merged = new ArrayList<>();
        for (Set<PartyLog> cause : causes) {
            StillThread first = stillAmong(cause).get(0);
            Wait wait = evidence.obstacleOf(first);
            Object key = wait != null
                    ? wait.resource
                    : requireNonNullElse(first.point().object(), first);
            byObject.computeIfAbsent(key, unused -> {
                        merged.add(new LinkedHashSet<>());
                        return merged.get(merged.size() - 1);
                    })
                    .addAll(cause);
        }
        return merged;
    }

    private List<StillThread> stillAmong(Set<PartyLog> threads) {
        return threads.stream()
                .sorted(Comparator.comparingLong(thread -> thread.thread.id))
                .map(this::stillOf)
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable StillThread stillOf(PartyLog thread) {
        return evidence.stillThreads.of(thread.thread.state());
    }

    private static Reduction.Need<PartyLog> never(PartyLog thread) {
        return new Reduction.Need<>(false, List.of(thread));
    }
}
