package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNullElse;

import dev.snag.core.finding.Party;
import dev.snag.runtime.party.DroppedFutures;
import dev.snag.runtime.party.Failure;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The threads that might end one wait for something that has no owner.
 *
 * <p>A <em>known</em> party is evidence: it has drained or arrived there before, or the waiter has handed it something
 * since the object was made, directly or through others. A <em>bystander</em> is only a reason to keep quiet, for as long
 * as it can move. Whoever is in doubt is a bystander, so that doubt hides a stall and never makes one.
 */
final class Parties {
    private static final int MAX_PARTIES = 4_096;

    /** In the order in which they were found. */
    final Map<PartyLog, Party.Role> known = new LinkedHashMap<>();

    final Set<PartyLog> bystanders = new LinkedHashSet<>();
    final PartyIndex.@Nullable Birth birth;

    /** The failed task or stage that had the awaited future. It is evidence whatever its thread has done since. */
    final DroppedFutures.@Nullable Cause cause;

    /** Some party may be missing, so nothing follows from the rest. */
    boolean incomplete;

    /** The waiter has queued a task that it would have to run itself. */
    boolean waitsForItself;

    private final PartyIndex partyIndex;
    private final StillThreads stillThreads;
    private final PartyLog waiter;
    private final WaitPoint point;
    private final boolean inWork;
    private final Set<PartyLog> followed = new HashSet<>();
    private final ArrayDeque<PartyLog> pending = new ArrayDeque<>();

    /** Hand-overs count from this time on. */
    private long since;

    Parties(StillThread still, HangEvidence evidence) {
        this.partyIndex = evidence.partyIndex();
        this.stillThreads = evidence.stillThreads;
        this.waiter = PartyLog.of(still.thread);
        this.point = still.point();
        this.inWork = point.kind().isWork || (point.kind() == WaitPoint.Kind.PARK && evidence.isInWork(still));
        Object object = point.object();
        this.birth = object == null ? null : partyIndex.birthOf(object);
        this.cause = causeOf(object, birth);
        Scope test = still.thread.record.scope;
        // What the framework's thread handed over in earlier tests has nothing to do with this one.
        this.since = birth != null ? birth.time() : test != null ? test.began : 0;
        if (point.kind() == WaitPoint.Kind.PARK) {
            addWakers(still.thread.thread);
            object = object != null ? object : still.thread.thread;
        }
        if (object == null || partyIndex.orphans().size() > MAX_PARTIES) {
            incomplete = true;
            return;
        }
        addHandedOver(object);
        Set<PartyLog> signallers = new HashSet<>(partyIndex.whoHas(PartyLog.Verb.SIGNALLED, object));
        // Then the waiter's hand-overs are surely about this object.
        boolean handedThis = known.keySet().stream().anyMatch(party -> party != waiter && signallers.contains(party));
        addEarlierUsers(object);
        if (cause != null) {
            // It may have arranged a retry.
            follow(cause.thread(), 0, false);
            followOffspring(false);
            bystanders.addAll(evidence.movers().knowing(object, Movers.REACH));
        }
        if (!handedThis && !hasEvidenceOfFault() && !hasLostItsPartner()) {
            addWoken();
            if (birth != null && birth.maker() != waiter) {
                addMakers(birth.maker(), signallers);
            }
        }
        partyIndex.orphans().stream()
                .filter(orphan -> orphan.startedAt >= since)
                .forEach(bystanders::add);
        bystanders.removeAll(known.keySet());
        bystanders.remove(waiter);
    }

    int size() {
        return known.size() + bystanders.size();
    }

    boolean isAnyKnown() {
        return cause != null || !known.isEmpty();
    }

    private static DroppedFutures.@Nullable Cause causeOf(@Nullable Object awaited, PartyIndex.@Nullable Birth birth) {
        return Stream.of(awaited, birth == null ? null : birth.object())
                .filter(Objects::nonNull)
                .map(DroppedFutures::causeOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The exception that ended the party, or one of its tasks since the object was made. */
    @Nullable
    Failure failureOf(PartyLog party) {
        Failure failure = party.failure;
        return failure != null && failure.time >= since ? failure : null;
    }

    /** Whether something has gone wrong, beyond that the known parties have finished or are idle. */
    boolean hasEvidenceOfFault() {
        return cause != null
                || known.keySet().stream().anyMatch(party -> failureOf(party) != null || isWaitingInWork(party));
    }

    /** A thread that used to drain this very queue, or arrive at this very barrier, has ended. */
    private boolean hasLostItsPartner() {
        return known.entrySet().stream()
                .anyMatch(party -> party.getKey().ended
                        && (party.getValue() == Party.Role.DRAINER || party.getValue() == Party.Role.ARRIVER));
    }

    private void addWakers(Thread parked) {
        partyIndex.whoHas(PartyLog.Verb.UNPARKED, parked).stream()
                .filter(waker -> waker != waiter)
                .forEach(waker -> known.put(waker, Party.Role.SIGNALLER));
    }

    private void addHandedOver(Object object) {
        followed.add(waiter);
        long firstAction = addQueued(object);
        // With no birth there is no telling which hand-overs have to do with this wait.
        boolean counts = birth != null && inWork;
        follow(waiter, birth == null ? firstAction : 0, counts);
        if (PartyIndex.poolOf(waiter) instanceof ForkJoinPool own) {
            // Forks are too many to note one by one.
            boolean forked = counts
                    && waiter.forkedAt >= since
                    && !Pools.queuedTasks(own).isEmpty();
            waitsForItself |= forked;
            partyIndex.workersOf(own).forEach(worker -> add(worker, Party.Role.WORKER, forked));
        }
        if (birth == null && known.isEmpty() && inWork) {
            addLatestFailures();
        }
        followOffspring(counts);
    }

    /** With no birth to go by, a failure that follows the waiter's very last hand-over is still evidence. */
    private void addLatestFailures() {
        for (PartyLog party : bystanders) {
            Failure failure = party.failure;
            if (failure != null && failure.time >= waiter.handedAt() && party != waiter) {
                known.put(party, PartyIndex.poolOf(party) != null ? Party.Role.WORKER : Party.Role.STARTED);
            }
        }
    }

    /** A thread that the waiter has woken may have been given the object by way of plain memory. */
    private void addWoken() {
        for (RecentActions.Action action : PartyIndex.actionsOf(waiter, PartyLog.Verb.UNPARKED)) {
            ThreadState woken = action.get() instanceof Thread thread ? Threads.find(thread) : null;
            if (woken != null && action.time >= since) {
                add(PartyLog.of(woken), Party.Role.OTHER, false);
            }
        }
        for (RecentActions.Action action : PartyIndex.actionsOf(waiter, PartyLog.Verb.SIGNALLED)) {
            Object signalled = action.get();
            if (signalled != null && action.time >= since && inWork) {
                partyIndex.wokenBy(signalled).forEach(woken -> add(woken, Party.Role.OTHER, false));
            }
        }
        followOffspring(false);
    }

    /** Adds who would run a task that the waiter has queued. Returns the number of the first such action, or zero. */
    private long addQueued(Object object) {
        long first = Long.MAX_VALUE;
        long time = Long.MAX_VALUE;
        for (RecentActions.Action action : PartyIndex.actionsOf(waiter, PartyLog.Verb.HANDED)) {
            Object executor = action.get();
            boolean isAwaited = action.task != null && action.task.get() == object;
            if (executor != null
                    && point.kind() != WaitPoint.Kind.ROOM
                    && ((isAwaited && isWith(object, executor)) || isQueued(action, executor))) {
                List<PartyLog> runners = runnersOf(executor);
                incomplete |= runners.isEmpty() && !Pools.isJdks(executor);
                waitsForItself |= runners.contains(waiter);
                // A task on another's executor says nothing of this wait if it was queued before the object was made.
                boolean counts = isAwaited || runners.contains(waiter) || (birth != null && action.time >= since);
                runners.forEach(runner -> add(runner, Party.Role.WORKER, counts));
                first = counts ? Math.min(first, action.number) : first;
                time = counts ? Math.min(time, action.time) : time;
            }
        }
        if (first == Long.MAX_VALUE) {
            return 0;
        }
        since = birth == null ? time : since;
        return first;
    }

    /** Whether an awaited task is up to its executor even if it is in no queue: it was dropped, or has got stuck. */
    private boolean isWith(Object task, Object executor) {
        return (task instanceof FutureTask && executor instanceof ThreadPoolExecutor)
                || partyIndex.workersOf(executor).stream()
                        .anyMatch(worker -> worker != waiter && isWaitingInWork(worker));
    }

    private static boolean isQueued(RecentActions.Action action, Object executor) {
        if (executor instanceof ForkJoinPool) {
            return !Pools.queuedTasks(executor).isEmpty();
        }
        Object task = action.task == null ? null : action.task.get();
        // A task that is not due yet, or periodic, is always in its queue.
        boolean timed = task instanceof RunnableScheduledFuture
                && (InstanceFields.longInteger(task, "period") != 0
                        || InstanceFields.longInteger(task, "time") - System.nanoTime() > 0);
        return task != null && !timed && !(executor instanceof Timer) && FieldWalk.isQueued(task, executor);
    }

    private List<PartyLog> runnersOf(Object executor) {
        List<PartyLog> workers = partyIndex.workersOf(executor);
        return !workers.isEmpty() || Pools.isJdks(executor)
                ? workers
                : requireNonNullElse(partyIndex.runningCodeOf(executor), List.of());
    }

    private void follow(PartyLog giver, long firstAction, boolean counts) {
        incomplete |= PartyIndex.hasForgotten(giver, PartyLog.Verb.HANDED, since)
                || PartyIndex.hasForgotten(giver, PartyLog.Verb.FILLED, since);
        List<PartyLog> children = partyIndex.startedSince(giver, since);
        incomplete |= children.size() > MAX_PARTIES;
        for (PartyLog child : incomplete ? List.<PartyLog>of() : children) {
            boolean isWorker = PartyIndex.poolOf(child) != null;
            add(child, isWorker ? Party.Role.WORKER : Party.Role.STARTED, counts && !ProgramThreads.isJdksOwn(child));
        }
        for (RecentActions.Action action : PartyIndex.actionsOf(giver, PartyLog.Verb.HANDED)) {
            Object executor = action.get();
            if (executor != null && action.time >= since && action.number >= firstAction) {
                boolean mayBeQueued = giver != waiter && !Pools.isJdks(executor) && isQueued(action, executor);
                for (PartyLog worker : mayBeQueued ? runnersOf(executor) : partyIndex.workersOf(executor)) {
                    if (worker != waiter) {
                        add(worker, Party.Role.WORKER, counts && !ProgramThreads.isJdksOwn(worker));
                    }
                }
            }
        }
        for (RecentActions.Action action : PartyIndex.actionsOf(giver, PartyLog.Verb.FILLED)) {
            Object queue = action.get();
            if (queue != null && action.time >= since && queue != point.object()) {
                for (PartyLog drainer : partyIndex.whoHas(PartyLog.Verb.DRAINED, queue)) {
                    // Logging fills queues too, so a drainer is evidence only if it has died or is the waiter.
                    boolean own = drainer == waiter && giver == waiter && PartyIndex.poolOf(waiter) == null;
                    boolean died = drainer.ended && failureOf(drainer) != null && PartyIndex.poolOf(drainer) == null;
                    waitsForItself |= own && counts;
                    add(drainer, Party.Role.WORKER, counts && (own || died));
                }
            }
        }
    }

    private void followOffspring(boolean counts) {
        while (!pending.isEmpty() && !incomplete) {
            PartyLog party = pending.remove();
            follow(party, 0, counts && known.containsKey(party));
        }
    }

    private void addEarlierUsers(Object object) {
        switch (point.kind()) {
            case ROOM -> addUsers(PartyLog.Verb.DRAINED, object, Party.Role.DRAINER);
            case MESSAGE -> addUsers(PartyLog.Verb.FILLED, object, Party.Role.FILLER);
            case BARRIER -> addUsers(PartyLog.Verb.ARRIVED, object, Party.Role.ARRIVER);
            case SIGNAL -> addUsers(PartyLog.Verb.SIGNALLED, object, Party.Role.SIGNALLER);
            default -> addCounters(object);
        }
    }

    /** Without the latch's birth, those who have yet to count down are unknown, so that the others are no evidence. */
    private void addCounters(Object latch) {
        for (PartyLog counter : partyIndex.whoHas(PartyLog.Verb.SIGNALLED, latch)) {
            if (birth != null && counter != waiter) {
                known.putIfAbsent(counter, Party.Role.SIGNALLER);
            } else {
                bystanders.add(counter);
            }
        }
    }

    private void addUsers(PartyLog.Verb verb, Object object, Party.Role role) {
        List<PartyLog> users = partyIndex.whoHas(verb, object);
        incomplete |= users.size() > MAX_PARTIES;
        for (PartyLog user : incomplete ? List.<PartyLog>of() : users) {
            // A barrier that was made for more parties than there are has only its waiters to show.
            boolean evenIfAlike = role == Party.Role.SIGNALLER
                    || (role == Party.Role.ARRIVER && birth != null && birth.maker() != waiter);
            if (user == waiter ? role == Party.Role.DRAINER : evenIfAlike || !waitsAlike(user)) {
                known.put(user, role);
            }
        }
        List<PartyLog> forgetful = partyIndex.whoHasForgotten(verb);
        incomplete |= forgetful.size() > MAX_PARTIES;
        bystanders.addAll(incomplete ? List.of() : forgetful);
    }

    /** Whoever made the object may have kept it, or handed it to the waiter's siblings. */
    private void addMakers(PartyLog maker, Set<PartyLog> signallers) {
        Set<PartyLog> before = new HashSet<>(bystanders);
        add(maker, Party.Role.STARTED, false);
        followOffspring(false);
        for (PartyLog sibling : bystanders) {
            if (!before.contains(sibling) && !signallers.contains(sibling) && failureOf(sibling) != null) {
                known.put(sibling, Party.Role.OTHER);
            }
        }
    }

    private void add(PartyLog party, Party.Role role, boolean isKnown) {
        if (isKnown) {
            known.putIfAbsent(party, role);
        } else {
            bystanders.add(party);
        }
        if (followed.add(party)) {
            pending.add(party);
            incomplete |= followed.size() > MAX_PARTIES;
        }
    }

    private boolean isWaitingInWork(PartyLog party) {
        StillThread still = stillThreads.of(party.thread.state());
        return still != null && still.point().kind().isWork && (party == waiter || !waitsAlike(party));
    }

    private boolean waitsAlike(PartyLog party) {
        StillThread still = stillThreads.of(party.thread.state());
        return still != null
                && still.point().object() == point.object()
                && still.point().kind() == point.kind();
    }
}
