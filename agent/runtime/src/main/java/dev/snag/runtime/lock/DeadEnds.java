package dev.snag.runtime.lock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Keeps the nestings that cannot be in a cycle yet out of the lock-order graph. Programs lock rows, nodes and entries by
 * the million, and take no lock under most of them. A nesting that wants such a lock waits with that lock's identity,
 * and is collected with it.
 *
 * <p>Invariant: no nesting waits with a lock that is held in one that was let through. The nesting that closes a cycle
 * wants a lock that leads on, so it is let through, and by the invariant so is all the rest of the cycle.
 *
 * <p>The caller must let in one thread at a time.
 */
final class DeadEnds {
    /** So that they take no more than a few times the lock's own state. */
    private static final int MAX_WAITING = 4;

    private DeadEnds() {}

    static boolean canWait(LockIdentity wanted) {
        return !wanted.leadsOn && wanted.waiting.size() < MAX_WAITING;
    }

    /** Only if it {@link #canWait}. */
    static void keep(Nesting nesting) {
        for (Nesting.Taken held : nesting.held()) {
            held.lock().leadsOn |= held.visible();
        }
        LockIdentity wanted = nesting.wanted().lock();
        List<Nesting> waiting = new ArrayList<>(wanted.waiting);
        waiting.add(nesting);
        wanted.waiting = List.copyOf(waiting);
    }

    /** The waiting nestings that lead to this one, and then itself. */
    static List<Nesting> letThrough(Nesting nesting) {
        List<Nesting> through = new ArrayList<>();
        through.add(nesting);
        for (int i = 0; i < through.size(); i++) {
            for (Nesting.Taken held : through.get(i).held()) {
                if (held.visible()) {
                    LockIdentity lock = held.lock();
                    lock.leadsOn = true;
                    through.addAll(lock.waiting);
                    lock.waiting = List.of();
                }
            }
        }
        Collections.reverse(through);
        return through;
    }
}
