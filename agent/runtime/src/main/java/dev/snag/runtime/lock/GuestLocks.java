package dev.snag.runtime.lock;

import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.List;

/**
 * The locks of a coroutine that a thread is running. They show beside the thread's own and are gates for its nestings, but the
 * edges that start from them are the coroutine's. Only that thread uses this.
 */
public abstract class GuestLocks {
    List<HeldLock> shown = List.of();
    List<Nesting.Taken> gates = List.of();
    long gatesKey;

    /** Its share of {@link HeldLocks#key}. */
    long key;

    /** The thread has got one of the JVM's locks, by a call that would have waited. */
    protected abstract void nested(Nesting.Taken wanted, ThreadState thread);

    /** None of {@code newGates} may be visible. */
    protected final void become(List<HeldLock> newShown, List<Nesting.Taken> newGates, ThreadState thread) {
        long newKey = 0;
        for (HeldLock lock : newShown) {
            newKey += lock.label().hash;
        }
        gatesKey = 0;
        for (Nesting.Taken gate : newGates) {
            gatesKey = Hashes.mix(gatesKey, gate.lock().id);
        }
        shown = newShown;
        gates = newGates;
        thread.locks.key += newKey - key;
        key = newKey;
    }
}
