package dev.snag.core.advice;

import dev.snag.runtime.Limit;
import dev.snag.runtime.hooks.LockHooks;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.hooks.StampedLockHooks;
import dev.snag.runtime.thread.ThreadState;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** {@code StampedLock}. Its views call these methods too. */
final class StampedLockAdvice {
    private StampedLockAdvice() {}

    static final class Lock {
        @Advice.OnMethodEnter
        static @Nullable ThreadState enter(@Advice.This Object lock, @Flags int flags) {
            return StampedLockHooks.locking(lock, (flags & Flags.SHARED) != 0, (flags & Flags.BLOCKING) != 0);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable ThreadState thread, @Advice.Return long stamp) {
            try {
                LockHooks.locked(thread, stamp != 0);
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class Unlock {
        /** The lock's state has the layout of a stamp. */
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object lock, @Advice.FieldValue("state") long state, @Flags int flags) {
            try {
                boolean shared = flags == Flags.SHARED;
                StampedLockHooks.unlocking(
                        lock,
                        shared,
                        shared ? StampedLock.isReadLockStamp(state) : StampedLock.isWriteLockStamp(state));
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class OptimisticRead {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock, @Advice.Return long stamp) {
            StampedLockHooks.readingOptimistically(lock, stamp);
        }
    }

    static final class Create {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock) {
            MonitorHooks.created(lock);
        }
    }

    static final class Validate {
        @Advice.OnMethodEnter
        static void enter() {
            StampedLockHooks.validated();
        }
    }

    static final class Convert {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock, @Advice.FirstArgument long before, @Advice.Return long after) {
            StampedLockHooks.converted(lock, before, after);
        }
    }

    static final class Weaken {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object lock, @Advice.FirstArgument long stamp, @Flags int flags) {
            StampedLockHooks.weakening(lock, stamp, flags == Flags.SHARED);
        }

        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock, @Advice.FirstArgument long before, @Advice.Return long after) {
            StampedLockHooks.converted(lock, before, after);
        }
    }

    static final class Observe {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock, @Advice.Return boolean held) {
            LockHooks.observed(lock, held);
        }
    }

    static final class CountReaders {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object lock, @Advice.Return int readers) {
            LockHooks.observed(lock, readers > 0);
        }
    }
}
