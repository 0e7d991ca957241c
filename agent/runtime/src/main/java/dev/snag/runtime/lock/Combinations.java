package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;

/** Sums up the locks that a thread holds as it gets one more: as a hash, or as a whole {@link Nesting}. */
final class Combinations {
    /** In place of a key, where the acquisition adds no lock order. */
    static final long NO_EDGE = 0;

    private static final int MAX_HELD = 64;

    private Combinations() {}

    /** A hash of all but the wanted lock, or {@link #NO_EDGE}. */
    static long keyOf(Hold wanted, LockState lock, int siteNumber, ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        boolean deep = locks.size() > MAX_HELD;
        // Asking first spares the held locks their identities.
        if ((deep || lock.birth != null) && (!hasEdge(wanted, lock, thread) || (deep && holdsTooMany(locks)))) {
            return NO_EDGE;
        }
        long key = Hashes.mix(Attribution.idFor(thread), 2L * siteNumber + (wanted.shared ? 1 : 0));
        key += locks.guest == null ? 0 : locks.guest.gatesKey;
        boolean anyEdge = false;
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            LockState other = !isOther(hold, wanted) ? null : hold.visible ? hold.state(thread) : hold.lock;
            if (other != null) {
                boolean edge = startsEdge(hold, lock, thread);
                anyEdge |= edge;
                key = Hashes.mix(
                        Hashes.mix(key, Nestings.identityOf(other).id),
                        2L * (edge ? hold.site : ~hold.site) + (hold.shared ? 1 : 0));
            }
        }
        return anyEdge ? key | 1 : NO_EDGE;
    }

    @DontInline
    static Nesting describe(
            Hold wanted, LockState lock, LockIdentity identity, LockSite site, int place, ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        List<Nesting.Taken> held = new ArrayList<>(locks.size());
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            LockState other = isOther(hold, wanted) ? hold.state(thread) : null;
            if (other != null) {
                held.add(new Nesting.Taken(
                        Nestings.identityOf(other),
                        hold.shared,
                        startsEdge(hold, lock, thread),
                        LockSite.get(hold.site),
                        hold.place));
            }
        }
        if (locks.guest != null) {
            held.addAll(locks.guest.gates);
        }
        Trace trace = Nestings.wantsTrace(site) || thread.controlled != null ? Stacks.full(thread) : Trace.UNKNOWN;
        Nesting.Taken taken = new Nesting.Taken(identity, wanted.shared, true, site, place);
        LockOrderPart order = LockOrderPart.of(thread);
        return new Nesting(
                thread.record,
                order.stretch,
                order.lineage,
                List.copyOf(held),
                taken,
                trace,
                Attribution.actingFor(thread));
    }

    private static boolean hasEdge(Hold wanted, LockState lock, ThreadState thread) {
        for (int i = 0; i < thread.locks.size(); i++) {
            Hold hold = HeldLocks.of(thread).at(i);
            if (isOther(hold, wanted) && startsEdge(hold, lock, thread)) {
                return true;
            }
        }
        return false;
    }

    private static boolean startsEdge(Hold held, LockState wanted, ThreadState thread) {
        LockBirth birth = wanted.birth;
        return held.visible && (birth == null || !birth.excuses(held, thread));
    }

    private static boolean holdsTooMany(HeldLocks locks) {
        int count = 0;
        for (int i = 0; i < locks.size(); i++) {
            count += locks.at(i).repeated ? 0 : 1;
        }
        if (count > MAX_HELD) {
            Limit.HELD_LOCKS.reach();
        }
        return count > MAX_HELD;
    }

    private static boolean isOther(Hold hold, Hold wanted) {
        return hold.lock != wanted.lock
                && !hold.repeated
                && hold.isHeld()
                && (hold.lock == null || !hold.lock.handedOff);
    }
}
