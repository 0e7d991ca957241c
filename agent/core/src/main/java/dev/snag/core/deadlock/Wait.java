package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A resource in one mode, as a node of the graph: all who want it in that mode wait for the same threads. It compares
 * by identity.
 */
final class Wait {
    /** A thread that stands in the way, how, and since where. */
    record Blocker(ThreadState thread, Finding.Use use, Supplier<Trace> trace) {
        static Blocker of(ThreadState thread, Finding.Use use) {
            return new Blocker(thread, use, () -> Trace.UNKNOWN);
        }
    }

    /** A thread that ended while it held the resource. */
    record EndedHolder(PartyLog thread, Finding.Use use, Trace trace) {}

    /** An application's object: compare it by identity only. */
    final Object resource;

    final Function<LockNames, String> name;
    final Finding.Use use;
    final List<Blocker> blockers;
    final List<EndedHolder> endedHolders;

    /** Whether one blocker that moves is enough. */
    final boolean any;

    Wait(Object resource, Function<LockNames, String> name, Finding.Use use, List<Blocker> blockers) {
        this(resource, name, use, blockers, List.of());
    }

    Wait(
            Object resource,
            Function<LockNames, String> name,
            Finding.Use use,
            List<Blocker> blockers,
            List<EndedHolder> endedHolders) {
        this.endedHolders = endedHolders;
        this.resource = resource;
        this.name = name;
        this.use = use;
        this.blockers = blockers;
        this.any = isAny(use);
    }

    static boolean isAny(Finding.Use use) {
        return use == Finding.Use.PERMIT
                || use == Finding.Use.WORKER
                || use == Finding.Use.CONNECTION
                || use == Finding.Use.CARRIER;
    }

    boolean isBlocked() {
        return !blockers.isEmpty() || !endedHolders.isEmpty();
    }
}
