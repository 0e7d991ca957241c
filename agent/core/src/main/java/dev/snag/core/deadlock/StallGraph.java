package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNullElse;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Groups the threads that {@link Mobility} finds stuck into stalls: those that wait in the middle of work, and who is behind them. */
final class StallGraph {
    private final HangEvidence evidence;
    private final Mobility mobility;

    /** The threads whose own wait is a reason to report. */
    private final Map<PartyLog, StillThread> waiters = new LinkedHashMap<>();

    /** Threads that stall together, and those that are stuck behind them. */
    record Stall(List<StillThread> waiters, List<StillThread> victims) {}

    /** {@code deadlocked} are the threads of reported deadlocks and their victims. What waits for those is no stall. */
    StallGraph(HangEvidence evidence, long patienceNanos, Set<ThreadState> deadlocked) {
        this.evidence = evidence;
        this.mobility = Mobility.forStalls(patienceNanos, deadlocked, evidence);
    }

    List<Stall> stallsAmong(List<StillThread> candidates) {
        Set<PartyLog> stuck = mobility.stuckAmong(
                candidates.stream().map(still -> PartyLog.of(still.thread)).toList());
        Map<PartyLog, Reduction.Need<PartyLog>> needs = new LinkedHashMap<>(mobility.needs);
        for (PartyLog thread : stuck) {
            StillThread still = thread.ended ? null : stillOf(thread);
            if (still != null && (evidence.isInWork(still) || isLeftWaiting(still))) {
                waiters.put(thread, still);
            }
            if (still != null && isBehindNobody(still)) {
                needs.put(thread, new Reduction.Need<>(false, List.of(thread)));
            }
        }
        addMutualSignallers(stuck);
        List<Stall> stalls = new ArrayList<>();
        for (Set<PartyLog> cause : merged(Reduction.causes(needs, stuck, waiters.keySet()))) {
            Set<PartyLog> behind = Reduction.behind(needs, stuck, cause);
            stalls.add(new Stall(stillAmong(cause), stillAmong(behind)));
        }
        return stalls;
    }

    /** An idle worker is no victim of its feeders, and a future whose task has failed is a stall of its own. */
    private boolean isBehindNobody(StillThread still) {
        WaitPoint.Kind kind = still.point().kind();
        return kind == WaitPoint.Kind.IDLE
                || (kind == WaitPoint.Kind.FUTURE
                        && evidence.obstacleOf(still) == null
                        && evidence.partiesOf(still).cause != null);
    }

    private boolean isLeftWaiting(StillThread still) {
        return evidence.isAwaitedIdler(still)
                && !evidence.partiesOf(still).known.isEmpty();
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
}
