package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** What a {@code StampedLock} has beyond other locks: optimistic reads, conversions, and unlocking by any thread. */
public final class StampedLockHooks {

    private StampedLockHooks() {}

    public static @Nullable ThreadState locking(Object lock, boolean shared, boolean blocking) {
        Gate.setOptimistic(false, Threads.current());
        return LockHooks.locking(lock, lock, shared, blocking);
    }

    /** {@code held} is whether the lock is held in that mode at all; if not, the call is about to fail. */
    public static void unlocking(Object lock, boolean shared, boolean held) {
        ThreadState thread = Threads.current();
        if (held && !thread.muted && !Acquisitions.unlock(lock, shared, thread)) {
            LockState state = LockState.ofLock(lock, lock, thread, Sites.UNKNOWN);
            state.handedOff = true;
            if (Mode.races) {
                state.release(thread, shared);
            }
        }
    }

    /** After {@code tryOptimisticRead}. Code may read on even if that failed, and find out when it validates. */
    public static void readingOptimistically(Object lock, long stamp) {
        try {
            ThreadState thread = Threads.current();
            if (Mode.races && !thread.muted) {
                if (stamp != 0) {
                    LockState.ofLock(lock, lock, thread, Sites.UNKNOWN).acquire(thread, true);
                }
                Gate.setOptimistic(true, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void validated() {
        Gate.setOptimistic(false, Threads.current());
    }

    /** After a call to {@code validate} from which the code can reach another with the same stamp. */
    public static void validatedSoFar(boolean valid, ThreadState thread) {
        Gate.setOptimistic(valid, thread);
    }

    /** Before a conversion to a weaker mode, which lets others in. */
    public static void weakening(Object lock, long stamp, boolean keepsReadLock) {
        try {
            if (StampedLock.isWriteLockStamp(stamp)) {
                unlocking(lock, false, true);
            } else if (StampedLock.isReadLockStamp(stamp) && !keepsReadLock) {
                unlocking(lock, true, true);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void converted(Object lock, long before, long after) {
        try {
            validated();
            if (StampedLock.isWriteLockStamp(after) && !StampedLock.isWriteLockStamp(before)) {
                unlocking(lock, true, StampedLock.isReadLockStamp(before));
                LockHooks.locked(locking(lock, false, false), true);
            } else if (StampedLock.isReadLockStamp(after) && !StampedLock.isReadLockStamp(before)) {
                LockHooks.locked(locking(lock, true, false), true);
            } else if (StampedLock.isOptimisticReadStamp(after) && StampedLock.isLockStamp(before)) {
                readingOptimistically(lock, after);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
