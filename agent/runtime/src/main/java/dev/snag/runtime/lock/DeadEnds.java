package dev.snag.runtime.lock;

/**
 * A lock under which no other has been taken cannot be in a cycle, and most of a program's rows, nodes and entries stay
 * like that. Such a lock needs no {@link LockIdentity}, and the analysis never hears of it. The {@link Approach}es that
 * have wanted it wait in its state, and are collected with it.
 *
 * <p>Invariant: nothing waits with a lock that has an identity. Only a thread that holds the lock changes either, and only
 * one that holds it exclusively lets an approach wait, so that needs no other lock.
 */
final class DeadEnds {
    static final Approach[] NONE = {};

    /** So that they take less than the lock's own state. */
    private static final int MAX_WAITING = 8;

    private DeadEnds() {}

    static boolean waitsWith(LockState lock, long family) {
        for (Approach approach : lock.waiting) {
            if (approach.family == family) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if the approach cannot wait with this lock, which the thread holds exclusively. */
    static boolean keep(Approach approach, LockState lock) {
        Approach[] waiting = lock.waiting;
        if (lock.identity != null || waiting.length == MAX_WAITING) {
            return false;
        }
        Approach[] more = approach.alone;
        if (waiting.length > 0) {
            more = new Approach[waiting.length + 1];
            System.arraycopy(waiting, 0, more, 1, waiting.length);
            more[0] = approach;
        }
        lock.waiting = more;
        return true;
    }

    /** For a lock that has just got its identity. */
    static Approach[] release(LockState lock) {
        Approach[] waiting = lock.waiting;
        lock.waiting = NONE;
        return waiting;
    }
}
