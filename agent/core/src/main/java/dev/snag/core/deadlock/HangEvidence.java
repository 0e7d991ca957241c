package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNullElse;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import dev.snag.core.text.Words;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.thread.ThreadState;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that is known of the threads that stand still, for one look. Its parts are costly, and made when they are first needed. */
final class HangEvidence {
    final StillThreads stillThreads;
    final LockNames names;

    private final Snapshots snapshots;
    private final Map<StillThread, Parties> parties = new HashMap<>();
    private @Nullable WaitGraph graph;
    private @Nullable PartyIndex partyIndex;
    private @Nullable PendingTimers timers;
    private @Nullable Set<ThreadState> inTheWay;

    HangEvidence(StillThreads stillThreads, Snapshots snapshots, LockNames names) {
        this.stillThreads = stillThreads;
        this.snapshots = snapshots;
        this.names = names;
    }

    /** Null unless it waits for something that has holders or a producer. */
    @Nullable
    Wait waitOf(StillThread still) {
        return graph().findWait(still.thread);
    }

    /** The same, but without a wait in {@code wait} or {@code await}, which needs a signal before it needs the lock. */
    @Nullable
    Wait obstacleOf(StillThread still) {
        Wait wait = waitOf(still);
        return wait != null && wait.use == Use.REENTRY && still.state != Thread.State.BLOCKED ? null : wait;
    }

    Parties partiesOf(StillThread still) {
        return parties.computeIfAbsent(still, key -> new Parties(still, partyIndex(), stillThreads));
    }

    PartyIndex partyIndex() {
        if (partyIndex == null) {
            partyIndex = new PartyIndex(stillThreads.threads());
        }
        return partyIndex;
    }

    boolean mayTimeOut(Object future) {
        if (timers == null) {
            timers = new PendingTimers(stillThreads.threads());
        }
        return Futures.hasTimeOut(future) || timers.mayEnd(future);
    }

    /** Whether it waits in the middle of work, which any wait is while it holds a lock that another thread wants. */
    boolean isInWork(StillThread still) {
        WaitPoint.Kind kind = still.point().kind();
        if (kind == WaitPoint.Kind.IDLE || kind == WaitPoint.Kind.INPUT) {
            return false;
        }
        return kind.isWork || (kind == WaitPoint.Kind.PERMIT && obstacleOf(still) != null) || holdsWantedLock(still);
    }

    /** Whether it is the main thread, waits for what a shutdown hook may provide, and has no sign of a fault. */
    boolean awaitsShutdownHook(StillThread still) {
        Object object = still.point().object();
        return object != null
                && ProgramThreads.isMain(still.thread)
                && still.point().kind() != WaitPoint.Kind.LOCK
                && ProgramThreads.hasShutdownHookFor(object, names.isInStaticField(object))
                && !partiesOf(still).hasEvidenceOfFault();
    }

    boolean holdsWantedLock(StillThread still) {
        if (inTheWay == null) {
            inTheWay =
                    stillThreads
                            .matching(other -> other.hasPoint() && other.point().kind() == WaitPoint.Kind.LOCK)
                            .stream()
                            .map(this::obstacleOf)
                            .filter(Objects::nonNull)
                            .flatMap(wait -> wait.blockers.stream())
                            .map(Wait.Blocker::thread)
                            .collect(Collectors.toSet());
        }
        return inTheWay.contains(still.thread);
    }

    /** Without its line, so that it can be part of an id and a subject. */
    String nameOf(StillThread still) {
        Wait wait = obstacleOf(still);
        WaitPoint point = still.point();
        Object object = point.object();
        if (wait != null) {
            return wait.name.apply(names);
        }
        if (point.kind() == WaitPoint.Kind.IDLE) {
            return "its queue";
        }
        if (point.kind() == WaitPoint.Kind.JOIN && object instanceof Thread joined) {
            return "thread " + Words.quoted(joined.getName());
        }
        ThreadView.Held suspended = ThreadView.Held.of(HeldLocks.of(still.thread).suspended);
        if (point.kind() == WaitPoint.Kind.SIGNAL && suspended != null && suspended.monitor()) {
            return suspended.name(names);
        }
        if (object instanceof ConnectionSource lender) {
            return names.ofObject(requireNonNullElse(lender.source.get(), lender));
        }
        return object != null
                ? names.ofObject(object)
                : Traces.fromCall(point.stack()).frames().stream()
                        .findFirst()
                        .map(frame -> LockNames.simpleName(frame.getClassName()))
                        .orElse("something unknown");
    }

    WaitGraph graph() {
        if (graph == null) {
            graph = snapshots.everything();
        }
        return graph;
    }
}
