package dev.snag.core.deadlock;

import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is stuck by all signs, with the same {@link Reduction} that proves deadlocks.
 *
 * <p>The nodes are threads, living or ended. A waiter needs its holders as it would in a deadlock, or else any one of its
 * {@link Parties}. An idle worker needs any thread that feeds its pool. A thread that has ended needs itself, so that it frees
 * nobody. A thread that runs, has stirred lately, will time out or waits for something that nobody is known to provide is no
 * node, and so is free.
 */
final class Mobility {
    final Map<PartyLog, Reduction.Need<PartyLog>> needs = new LinkedHashMap<>();

    private final HangEvidence evidence;
    private final long patienceNanos;
    private final Set<ThreadState> free;
    private final Set<ThreadState> fixed;
    private final Map<Wait, Optional<Reduction.Need<PartyLog>>> byWait = new HashMap<>();

    private Mobility(HangEvidence evidence, long patienceNanos, Set<ThreadState> free, Set<ThreadState> fixed) {
        this.evidence = evidence;
        this.patienceNanos = patienceNanos;
        this.free = free;
        this.fixed = fixed;
    }

    /** What waits for the threads of a deadlock or for their victims is no stall, so those count as free. */
    static Mobility forStalls(long patienceNanos, Set<ThreadState> deadlocked, HangEvidence evidence) {
        return new Mobility(evidence, patienceNanos, deadlocked, Set.of());
    }

    /** For asking who could still move if these threads never do. */
    static Mobility beside(Set<ThreadState> deadlocked, HangEvidence evidence) {
        return new Mobility(evidence, 0, Set.of(), deadlocked);
    }

    /** Those of these threads that are stuck, and of all whom they need. */
    Set<PartyLog> stuckAmong(Collection<PartyLog> threads) {
        Set<PartyLog> seen = new HashSet<>(threads);
        ArrayDeque<PartyLog> pending = new ArrayDeque<>(threads);
        while (!pending.isEmpty()) {
            PartyLog thread = pending.remove();
            Reduction.Need<PartyLog> need = needOf(thread);
            if (need != null) {
                needs.put(thread, need);
                need.blockers().stream().filter(seen::add).forEach(pending::add);
            }
        }
        return Reduction.stuck(needs);
    }

    /** Null if it can move. */
    private Reduction.@Nullable Need<PartyLog> needOf(PartyLog thread) {
        ThreadState state = thread.ended ? null : thread.thread.state();
        if (thread.ended || (state != null && fixed.contains(state))) {
            return never(thread);
        }
        StillThread still = evidence.stillThreads.of(state);
        if (still == null || free.contains(still.thread)) {
            return null;
        }
        WaitPoint.Kind kind = still.point().kind();
        if (kind != WaitPoint.Kind.CONNECTION && evidence.movers().includes(still.thread)) {
            return null;
        }
        if (kind == WaitPoint.Kind.IDLE) {
            return needOfIdle(still);
        }
        if (still.nanos() < patienceNanos) {
            return null;
        }
        Wait wait = evidence.obstacleOf(still);
        if (wait != null) {
            return byWait.computeIfAbsent(wait, this::needOfHolders).orElse(null);
        }
        return kind == WaitPoint.Kind.CONNECTION || kind == WaitPoint.Kind.JOIN || kind == WaitPoint.Kind.LOCK
                ? null
                : needOfParties(still);
    }

    /** A worker that has kept something from an earlier task may well go on with other tasks, which do not give it back. */
    private Reduction.@Nullable Need<PartyLog> needOfIdle(StillThread worker) {
        PartyLog log = PartyLog.of(worker.thread);
        if (evidence.holdsWantedLock(worker)) {
            return never(log);
        }
        if (worker.nanos() < patienceNanos) {
            return null;
        }
        Object pool = Pools.of(worker.thread);
        boolean keepsSomething = log.loans > 0 || HeldLocks.of(worker.thread).holdsPermits();
        return pool == null || keepsSomething
                ? never(log)
                : anyOf(log, evidence.partyIndex().feedersOf(pool));
    }

    private Optional<Reduction.Need<PartyLog>> needOfHolders(Wait wait) {
        HandOffs handOffs = new HandOffs(wait, evidence);
        Stream<PartyLog> living = wait.blockers.stream().map(blocker -> PartyLog.of(blocker.thread()));
        Stream<PartyLog> ended = wait.endedHolders.stream().map(Wait.EndedHolder::thread);
        List<PartyLog> blockers = Stream.of(living, ended, handOffs.receivers.stream())
                .flatMap(Function.identity())
                .toList();
        return handOffs.untraced
                ? Optional.empty()
                : Optional.of(new Reduction.Need<>(wait.any || !handOffs.receivers.isEmpty(), blockers));
    }

    private Reduction.@Nullable Need<PartyLog> needOfParties(StillThread still) {
        Object object = still.point().object();
        WaitPoint.Kind kind = still.point().kind();
        if (isOver(object) || (kind == WaitPoint.Kind.FUTURE && object != null && evidence.mayTimeOut(object))) {
            return null;
        }
        Parties parties = evidence.partiesOf(still);
        boolean isIdle = !kind.isWork
                && (kind == WaitPoint.Kind.MESSAGE || evidence.holdsWantedLock(still) || isBetweenTasks(still));
        if ((parties.incomplete && (object != null || kind == WaitPoint.Kind.PARK))
                || (!parties.isAnyKnown() && !isIdle)
                || awaitsOutside(still, parties)) {
            return null;
        }
        List<PartyLog> any = new ArrayList<>(parties.known.keySet());
        any.addAll(parties.bystanders);
        if (evidence.isAwaitedIdler(still)) {
            addFutureSenders(still, any);
        }
        return anyOf(PartyLog.of(still.thread), any);
    }

    /** On a busy machine, a thread that has been woken can show as waiting for seconds. */
    private static boolean isOver(@Nullable Object awaited) {
        return awaited instanceof CountDownLatch
                ? InstanceFields.integer(InstanceFields.reference(awaited, "sync"), "state") == 0
                : (awaited instanceof CompletableFuture || awaited instanceof FutureTask)
                        && !Futures.isPending(awaited);
    }

    /** An idle thread's next message may well come from a thread that has sent none yet. */
    private void addFutureSenders(StillThread idler, List<PartyLog> senders) {
        Movers movers = evidence.movers();
        Stream.of(idler.point().object(), idler.thread.thread)
                .filter(Objects::nonNull)
                .forEach(object -> senders.addAll(movers.knowing(object, Movers.REACH)));
        if (evidence.holdsUpExit(idler.thread)) {
            movers.all().stream().filter(evidence::holdsUpExit).forEach(other -> senders.add(PartyLog.of(other)));
        }
    }

    /** A library's executor whose thread waits in the executor's own code, with no task under way. */
    private boolean isBetweenTasks(StillThread still) {
        String site = Frames.site(still.point().stack())
                .map(frame -> frame.getClassName() + "$")
                .orElse("");
        PartyIndex index = evidence.partyIndex();
        return index.executors().stream()
                .anyMatch(executor -> site.startsWith(executor.getClass().getName() + "$")
                        && index.workersOf(executor).contains(PartyLog.of(still.thread)));
    }

    /** A thread that has started things up and waits for a request or for the end, with nothing to show that anything went wrong. */
    private boolean awaitsOutside(StillThread still, Parties parties) {
        if (parties.hasEvidenceOfFault()) {
            return false;
        }
        Object object = still.point().object();
        boolean inTest = still.thread.record.scope != null;
        if (!inTest && evidence.awaitsShutdownHook(still)) {
            return true;
        }
        boolean takesAnyInput = (!inTest && ProgramThreads.isMain(still.thread)) || evidence.isAwaitedIdler(still);
        Movers movers = evidence.movers();
        PartyLog waiter = PartyLog.of(still.thread);
        return movers.awaitingInput().stream()
                        .anyMatch(reader -> takesAnyInput
                                || (!inTest && evidence.partyIndex().descendsFrom(PartyLog.of(reader), waiter)))
                || (object != null && movers.isKnownToReader(object));
    }

    private static Reduction.Need<PartyLog> anyOf(PartyLog thread, List<PartyLog> others) {
        return others.isEmpty() ? never(thread) : new Reduction.Need<>(true, others);
    }

    private static Reduction.Need<PartyLog> never(PartyLog thread) {
        return new Reduction.Need<>(false, List.of(thread));
    }
}
