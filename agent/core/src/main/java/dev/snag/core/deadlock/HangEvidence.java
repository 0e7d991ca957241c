package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNullElse;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known of the threads that stand still, for one look. Its parts are costly, and made when they are first needed. */
final class HangEvidence {
    /** Noting so many parties costs about as much as reading one thread. */
    private static final int PARTIES_PER_THREAD = 50;

    final StillThreads stillThreads;
    final LockNames names;
    final Program program;

    private final Snapshots snapshots;
    private final Map<StillThread, Parties> parties = new HashMap<>();
    private @Nullable List<ThreadState> threads;
    private @Nullable WaitGraph graph;
    private @Nullable PartyIndex partyIndex;
    private @Nullable PendingTimers timers;
    private @Nullable Movers movers;
    private @Nullable Set<ThreadState> inTheWay;
    private @Nullable Set<ThreadState> awaited;

    HangEvidence(StillThreads stillThreads, Snapshots snapshots, LockNames names, Program program) {
        this.stillThreads = stillThreads;
        this.snapshots = snapshots;
        this.names = names;
        this.program = program;
    }

    /** Also those on the shelf. */
    List<ThreadState> threads() {
        if (threads == null) {
            threads = Stream.concat(
                            stillThreads.activeThreads().stream(),
                            stillThreads.shelf.all().map(still -> still.thread))
                    .toList();
        }
        return threads;
    }

    /** A measure of what it has cost so far. */
    int threadsRead() {
        int partiesRead = parties.values().stream().mapToInt(Parties::size).sum();
        return (threads != null || graph != null ? LiveThreads.count() : 0) + partiesRead / PARTIES_PER_THREAD;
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
        return parties.computeIfAbsent(still, key -> new Parties(still, this));
    }

    PartyIndex partyIndex() {
        if (partyIndex == null) {
            partyIndex = new PartyIndex(threads());
        }
        return partyIndex;
    }

    PendingTimers timers() {
        if (timers == null) {
            timers = new PendingTimers(threads());
        }
        return timers;
    }

    Movers movers() {
        if (movers == null) {
            movers = new Movers(this);
        }
        return movers;
    }

    boolean mayTimeOut(Object future) {
        return Futures.hasTimeOut(future) || timers().mayEnd(future);
    }

    /** Whether it waits in the middle of work, which any wait is while it holds a lock that another thread wants. */
    boolean isInWork(StillThread still) {
        WaitPoint.Kind kind = still.point().kind();
        return kind.mayStall()
                && (kind.isWork
                        || (kind == WaitPoint.Kind.PERMIT && obstacleOf(still) != null)
                        || (kind == WaitPoint.Kind.PARK && isInsideCall(still))
                        || holdsWantedLock(still));
    }

    /** A thread that parks by itself may be waiting for its next message, and so may one that takes from a library's queue. */
    private boolean isInsideCall(StillThread parked) {
        Trace stack = parked.point().stack();
        StackTraceElement call = program.siteIn(stack).orElse(null);
        List<StackTraceElement> inside = stack.frames().stream()
                .takeWhile(frame -> !frame.equals(call))
                .filter(frame -> !Frames.isJdk(frame))
                .toList();
        return call != null
                && (inside.isEmpty()
                        ? parked.thread.activity.isWorking()
                        : inside.stream().noneMatch(Frames::fetchesMessage));
    }

    /** Whether it would only be idle, but that main, a test or the JVM's exit waits for its end, or it is one of those. */
    boolean isAwaitedIdler(StillThread still) {
        WaitPoint.Kind kind = still.point().kind();
        if ((kind != WaitPoint.Kind.SIGNAL && kind != WaitPoint.Kind.PARK && kind != WaitPoint.Kind.MESSAGE)
                || isInWork(still)) {
            return false;
        }
        return awaited().contains(still.thread)
                || (kind != WaitPoint.Kind.MESSAGE && leads(still))
                || holdsUpExit(still.thread);
    }

    boolean holdsUpExit(ThreadState thread) {
        return program.hasReturnedFromMain() && !thread.thread.isDaemon();
    }

    /** Whether it is the main thread, or runs a test. */
    private static boolean leads(StillThread still) {
        return still.thread.record.scope == null ? ProgramThreads.isMain(still.thread) : AllAsleep.runsTest(still);
    }

    private Set<ThreadState> awaited() {
        if (awaited == null) {
            awaited = new HashSet<>();
            ArrayDeque<StillThread> pending = new ArrayDeque<>(stillThreads.active(
                    still -> still.thread.activity.awaited() != null && (leads(still) || holdsUpExit(still.thread))));
            while (!pending.isEmpty()) {
                Wait wait = obstacleOf(pending.remove());
                if (wait != null && (wait.use == Use.TERMINATION || wait.use == Use.RESULT)) {
                    for (Wait.Blocker blocker : wait.blockers) {
                        StillThread next = stillThreads.of(blocker.thread());
                        if (next != null && awaited.add(next.thread)) {
                            pending.add(next);
                        }
                    }
                }
            }
        }
        return awaited;
    }

    /** Whether it waits for what a shutdown hook may provide, and has no sign of a fault. */
    boolean awaitsShutdownHook(StillThread still) {
        Object object = still.point().object();
        return object != null
                && still.point().kind() != WaitPoint.Kind.LOCK
                && ProgramThreads.hasShutdownHookFor(object, names)
                && !partiesOf(still).hasEvidenceOfFault();
    }

    /** Whether it holds a lock that another thread wants. */
    boolean holdsWantedLock(StillThread still) {
        return !still.thread.shelved && inTheWay().contains(still.thread);
    }

    private Set<ThreadState> inTheWay() {
        if (inTheWay == null) {
            inTheWay =
                    stillThreads
                            .active(other -> other.hasPoint() && other.point().kind() == WaitPoint.Kind.LOCK)
                            .stream()
                            .map(this::obstacleOf)
                            .filter(Objects::nonNull)
                            .flatMap(wait -> wait.blockers.stream())
                            .map(Wait.Blocker::thread)
                            .collect(Collectors.toSet());
        }
        return inTheWay;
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
