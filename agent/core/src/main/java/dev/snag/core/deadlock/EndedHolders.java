package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.party.AbandonedHold;
import dev.snag.runtime.party.PartyLog;
import java.util.ArrayList;
import java.util.List;

/** The locks and permits that threads took with them when they ended. */
final class EndedHolders {
    private EndedHolders() {}

    /** {@code resource} is a lock's state or a semaphore's usage. */
    static List<Wait.EndedHolder> of(Object resource, Snapshot snapshot) {
        List<Wait.EndedHolder> endedHolders = new ArrayList<>();
        for (PartyLog thread : snapshot.endedThreads()) {
            for (AbandonedHold left : thread.abandonedHolds) {
                if (left.resource() == resource && counts(thread, resource, snapshot)) {
                    Use use = resource instanceof LockState lock
                            ? Use.ofLock(lock.label.hasModes(), left.shared())
                            : Use.PERMIT;
                    endedHolders.add(new Wait.EndedHolder(thread, use, Hold.trace(left.site(), left.place())));
                }
            }
        }
        return endedHolders;
    }

    /** Any thread may give back a stamp, a permit or a home-made lock, so one that ended of its own accord may have passed it on. */
    private static boolean counts(PartyLog thread, Object resource, Snapshot snapshot) {
        if (Limit.ORDERING_LOST.reached || (resource instanceof LockState lock && lock.handedOff)) {
            return false;
        }
        boolean hasOwner = resource instanceof LockState lock
                && (lock.kind == LockState.Kind.REENTRANT || lock.kind == LockState.Kind.READ_WRITE);
        return hasOwner || thread.failure != null || !snapshot.needsProof;
    }
}
