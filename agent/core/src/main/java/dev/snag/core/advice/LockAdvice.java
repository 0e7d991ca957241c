package dev.snag.core.advice;

import dev.snag.runtime.Limit;
import dev.snag.runtime.hooks.LockHooks;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * {@code ReentrantLock}, {@code ReentrantReadWriteLock} and their conditions. An overflow in a hook must neither leak a
 * lock that was just taken nor prevent an unlock, so it is noted, without a call, instead of thrown.
 */
final class LockAdvice {
    private LockAdvice() {}

    static final class Lock {
        @Advice.OnMethodEnter
        static @Nullable ThreadState enter(
                @Advice.This Object lock, @Advice.FieldValue("sync") Object sync, @Flags int flags) {
            return LockHooks.locking(sync, lock, flags == Flags.SHARED, true);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable ThreadState thread, @Advice.Thrown @Nullable Throwable thrown) {
            try {
                LockHooks.locked(thread, thrown == null);
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class TryLock {
        @Advice.OnMethodEnter
        static @Nullable ThreadState enter(
                @Advice.This Object lock, @Advice.FieldValue("sync") Object sync, @Flags int flags) {
            return LockHooks.locking(sync, lock, flags == Flags.SHARED, false);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable ThreadState thread, @Advice.Return boolean acquired) {
            try {
                LockHooks.locked(thread, acquired);
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class Unlock {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("sync") Object sync, @Flags int flags) {
            try {
                LockHooks.unlocking(sync, flags == Flags.SHARED);
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class Create {
        @Advice.OnMethodExit
        static void exit(@Advice.FieldValue("sync") Object sync) {
            MonitorHooks.created(sync);
        }
    }

    static final class Await {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("this$0") Object sync) {
            LockHooks.awaiting(sync);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            try {
                LockHooks.awaited();
            } catch (VirtualMachineError noStackOrMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class Observe {
        @Advice.OnMethodExit
        static void exit(@Advice.FieldValue("sync") Object sync, @Advice.Return boolean held) {
            LockHooks.observed(sync, held);
        }
    }

    static final class CountReaders {
        @Advice.OnMethodExit
        static void exit(@Advice.FieldValue("sync") Object sync, @Advice.Return int readers) {
            LockHooks.observed(sync, readers > 0);
        }
    }
}
