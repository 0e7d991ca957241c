package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The threads to which the holders of a stamp, permit, connection or future have handed work since they took it, and
 * the moving threads whose tasks refer to it. Any of these may give it back in their place.
 * A receiver that is idle again has done its work, and is left out.
 */
final class HandOffs {
    private static final int MAX_RECEIVERS = 4_096;

    final Set<PartyLog> receivers = new LinkedHashSet<>();

    /** Some of the work is in unknown hands, as a stage is that waits for its future. */
    boolean untraced;

    private final HangEvidence evidence;
    private final PartyIndex index;
    private final Set<PartyLog> seen = new HashSet<>();
    private final ArrayDeque<PartyLog> pending = new ArrayDeque<>();

    HandOffs(Wait wait, HangEvidence evidence) {
        this.evidence = evidence;
        this.index = evidence.partyIndex();
        if (wait.premises().isEmpty() || wait.use == Use.WORKER) {
            return;
        }
        wait.blockers.forEach(holder -> seen.add(PartyLog.of(holder.thread())));
        wait.blockers.forEach(holder -> follow(PartyLog.of(holder.thread()), holder.since()));
        evidence.movers().knowing(wait.resource, 1).forEach(this::add);
        wait.endedHolders.forEach(holder -> follow(holder.thread(), OptionalInt.empty()));
        while (!pending.isEmpty() && !untraced) {
            follow(pending.remove(), OptionalInt.empty());
        }
    }

    private void follow(PartyLog giver, OptionalInt since) {
        IntPredicate isLater = moves -> since.isEmpty() || moves - since.getAsInt() >= 0;
        for (PartyLog child : index.startedBy(giver)) {
            if (!untraced
                    && isLater.test(child.startersMoves)
                    && !child.servesConnectionPool
                    && !ProgramThreads.isJdksOwn(child)) {
                add(child);
            }
        }
        targets(giver, PartyLog.Verb.HANDED, isLater)
                .forEach(executor -> index.workersOf(executor).forEach(this::add));
        targets(giver, PartyLog.Verb.FILLED, isLater)
                .forEach(queue -> index.whoHas(PartyLog.Verb.DRAINED, queue).forEach(this::add));
        targets(giver, PartyLog.Verb.UNPARKED, isLater)
                .map(woken -> Threads.find((Thread) woken))
                .filter(Objects::nonNull)
                .forEach(woken -> add(PartyLog.of(woken)));
        targets(giver, PartyLog.Verb.SIGNALLED, isLater)
                .forEach(signalled -> index.wokenBy(signalled).forEach(this::add));
        targets(giver, PartyLog.Verb.CHAINED, isLater)
                .filter(Futures::isPending)
                .forEach(this::addProducerOf);
        untraced |= targets(giver, PartyLog.Verb.TIMED, moves -> true).anyMatch(Futures::isPending);
    }

    /** A stage runs on whichever thread completes its future. */
    private void addProducerOf(Object future) {
        Optional<ThreadState> producer = evidence.stillThreads.activeThreads().stream()
                .filter(thread -> thread.activity.work().stream()
                        .anyMatch(work -> Futures.withDependents(work).contains(future)))
                .findFirst();
        producer.map(PartyLog::of).ifPresent(this::add);
        untraced |= producer.isEmpty() && !evidence.movers().all().isEmpty();
    }

    private static Stream<Object> targets(PartyLog giver, PartyLog.Verb verb, IntPredicate isLater) {
        return PartyIndex.actionsOf(giver, verb).stream()
                .filter(action -> isLater.test(action.moves))
                .map(RecentActions.Action::get)
                .filter(Objects::nonNull);
    }

    private void add(PartyLog receiver) {
        if (seen.add(receiver)) {
            untraced |= seen.size() > MAX_RECEIVERS;
            pending.add(receiver);
            if (!receiver.ended && !isIdle(receiver)) {
                receivers.add(receiver);
            }
        }
    }

    private boolean isIdle(PartyLog receiver) {
        StillThread still = evidence.stillThreads.of(receiver.thread.state());
        return still != null
                && still.lasts()
                && (still.point().kind() == WaitPoint.Kind.MESSAGE
                        || (still.point().kind() == WaitPoint.Kind.IDLE
                                && !evidence.movers().includes(still.thread)));
    }
}
