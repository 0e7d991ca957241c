package dev.snag.runtime.lock;

import dev.snag.runtime.Mode;
import dev.snag.runtime.Part;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.Activity;
import dev.snag.runtime.thread.ThreadState;

/**
 * A lock was made by a thread that held other locks. Code that sets up a new object under a lock often takes the new
 * object's lock too, before anyone else can know it. That acquisition cannot wait, so it adds no lock order after the
 * locks that have been held all along: until another thread takes the lock, or its maker starts one.
 *
 * @param moves the maker's {@link Activity#moves} at the time
 * @param starts how many threads it had started
 */
public record LockBirth(long maker, int moves, int starts) implements Part<SyncState> {
    /** After the constructor of an object that may serve as a monitor, or of the synchroniser inside a lock. */
    public static void note(Object lock, ThreadState thread) {
        if (thread.locks.size() > 0
                && Mode.deadlocks
                && !thread.muted
                && HeldLocks.of(thread).holdsVisible()) {
            ClassLayout.of(lock.getClass()).madeUnderLock = true;
            SyncState.of(lock, thread).birth =
                    new LockBirth(thread.record.id, thread.activity.moves, LockOrderPart.of(thread).starts);
        }
    }

    boolean excuses(Hold held, ThreadState thread) {
        return maker == thread.record.id && starts == LockOrderPart.of(thread).starts && held.moves - moves < 0;
    }
}
