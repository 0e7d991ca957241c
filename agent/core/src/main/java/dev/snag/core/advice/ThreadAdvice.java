package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import dev.snag.runtime.hooks.ThreadHooks;
import org.jspecify.annotations.Nullable;

/** Start, end, join and interrupt. */
final class ThreadAdvice {
    private ThreadAdvice() {}

    static final class Start {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Thread thread) {
            ThreadHooks.starting(thread);
        }
    }

    static final class End {
        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            ThreadHooks.ending();
        }
    }

    static final class Fail {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.failed();
        }
    }

    static final class Join {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Thread thread, @Advice.FirstArgument long millis) {
            return TaskHooks.awaiting(millis == 0 ? thread : null);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.This Thread thread, @Advice.Enter @Nullable Object outer) {
            TaskHooks.awaiting(outer);
            ThreadHooks.observed(thread);
        }
    }

    static final class Observe {
        @Advice.OnMethodExit
        static void exit(@Advice.This Thread thread) {
            ThreadHooks.observed(thread);
        }
    }

    static final class Interrupt {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Thread thread) {
            ThreadHooks.interrupting(thread);
        }
    }

    static final class SeeInterrupt {
        @Advice.OnMethodExit
        static void exit(@Advice.This @Nullable Thread thread, @Advice.Return boolean interrupted) {
            if (interrupted) {
                ThreadHooks.interruptSeen(thread != null ? thread : Thread.currentThread());
            }
        }
    }

    static final class NewInterruptedException {
        @Advice.OnMethodExit
        static void exit() {
            ThreadHooks.interruptedException();
        }
    }

    /** A thread may be taken out of its group before {@link End} runs. */
    static final class Leave {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.leaving();
        }
    }

    static final class CountLiving {
        @Advice.OnMethodExit
        static void exit() {
            ThreadHooks.counted();
        }
    }
}
