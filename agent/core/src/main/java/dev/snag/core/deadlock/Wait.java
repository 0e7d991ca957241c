package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Assumption;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A resource in one mode, as a node of the graph: all who want it in that mode wait for the same threads. It compares
 * by identity.
 */
final class Wait {
    /**
     * A thread that stands in the way, how, and since where.
     *
     * @param since its {@code Activity.moves} when it took the resource, if they are known
     */
    record Blocker(ThreadState thread, Use use, Supplier<Trace> trace, OptionalInt since) {
        Blocker(ThreadState thread, Use use, Supplier<Trace> trace) {
            this(thread, use, trace, OptionalInt.empty());
        }

        static Blocker of(ThreadState thread, Use use) {
            return new Blocker(thread, use, () -> Trace.UNKNOWN);
        }
    }

    /** A thread that ended while it held the resource. */
    record EndedHolder(PartyLog thread, Use use, Trace trace) {}

    /** An application's object: compare it by identity only. */
    final Object resource;

    final Function<LockNames, String> name;
    final Use use;
    final List<Blocker> blockers;
    final List<EndedHolder> endedHolders;

    /** Whether one blocker that moves is enough. */
    final boolean any;

    Wait(Object resource, Function<LockNames, String> name, Use use, List<Blocker> blockers) {
        this(resource, name, use, blockers, List.of());
    }

    Wait(
            Object resource,
            Function<LockNames, String> name,
            Use use,
            List<Blocker> blockers,
            List<EndedHolder> endedHolders) {
        this.endedHolders = endedHolders;
        this.resource = resource;
        this.name = name;
        this.use = use;
        this.blockers = blockers;
        this.any = isAny(use);
    }

    static boolean isAny(Use use) {
        return use == Use.PERMIT || use == Use.WORKER || use == Use.CONNECTION || use == Use.CARRIER;
    }

    boolean isBlocked() {
        return !blockers.isEmpty() || !endedHolders.isEmpty();
    }

    /** What must be assumed for nobody but its blockers to end it. Empty where the JVM or the lock enforces that. */
    List<Assumption.Premise> premises() {
        return switch (use) {
            case PERMIT -> List.of(Assumption.Premise.PERMITS);
            case RESULT -> List.of(Assumption.Premise.FUTURE);
            case WORKER -> List.of(Assumption.Premise.FUTURE, Assumption.Premise.POOL_SIZE);
            case CONNECTION -> List.of(Assumption.Premise.CONNECTIONS, Assumption.Premise.POOL_SIZE);
            default -> resource instanceof StampedLock ? List.of(Assumption.Premise.STAMPS) : List.of();
        };
    }
}
