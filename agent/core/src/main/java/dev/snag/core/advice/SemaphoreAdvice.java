package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import org.jspecify.annotations.Nullable;

/** {@code Semaphore}: its edge, and who holds its permits. */
final class SemaphoreAdvice {
    private SemaphoreAdvice() {}

    static final class Acquire {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Object semaphore) {
            return TaskHooks.awaiting(semaphore);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(
                @Advice.This Object semaphore,
                @Advice.FirstArgument(optional = true) int permits,
                @Flags int flags,
                @Advice.Enter @Nullable Object outer,
                @Advice.Thrown @Nullable Throwable thrown) {
            if (thrown == null) {
                TaskHooks.permitsTaken(semaphore, flags == Flags.COUNTED ? permits : 1);
            }
            TaskHooks.awaiting(outer);
        }
    }

    /** It counts as awaiting too, so that the watchdog knows of a permit that is taken but not yet recorded. */
    static final class TryAcquire {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Object semaphore) {
            return TaskHooks.awaiting(semaphore);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(
                @Advice.This Object semaphore,
                @Advice.FirstArgument(optional = true) int permits,
                @Flags int flags,
                @Advice.Enter @Nullable Object outer,
                @Advice.Return boolean acquired) {
            if (acquired) {
                TaskHooks.permitsTaken(semaphore, flags == Flags.COUNTED ? permits : 1);
            }
            TaskHooks.awaiting(outer);
        }
    }

    static final class Release {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object semaphore, @Advice.FirstArgument(optional = true) int permits) {
            if (permits >= 0) {
                TaskHooks.release(semaphore);
            }
        }

        @Advice.OnMethodExit
        static void exit(
                @Advice.This Object semaphore, @Advice.FirstArgument(optional = true) int permits, @Flags int flags) {
            TaskHooks.permitsGiven(semaphore, flags == Flags.COUNTED ? permits : 1);
        }
    }

    static final class Adjust {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object semaphore) {
            TaskHooks.permitsAdjusted(semaphore);
        }
    }
}
