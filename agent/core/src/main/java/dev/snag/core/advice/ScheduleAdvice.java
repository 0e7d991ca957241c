package dev.snag.core.advice;

import dev.snag.runtime.explore.hooks.LifeHooks;
import dev.snag.runtime.explore.hooks.StepHooks;
import org.jspecify.annotations.Nullable;

/** The scheduler's share of the JDK's synchronisers and of a thread's life. */
final class ScheduleAdvice {
    private ScheduleAdvice() {}

    static final class Step {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object synchroniser) {
            StepHooks.synchroniser(synchroniser);
        }
    }

    /** Only for the application's subclasses: the JDK's take one step for a whole call. */
    static final class StepIfCustom {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object synchroniser) {
            if (synchroniser.getClass().getClassLoader() != null) {
                StepHooks.synchroniser(synchroniser);
            }
        }
    }

    static final class End {
        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            LifeHooks.ending();
        }
    }

    static final class Interrupt {
        @Advice.OnMethodExit
        static void exit(@Advice.This Thread thread) {
            LifeHooks.interrupted(thread);
        }
    }

    static final class SeeInterrupt {
        @Advice.OnMethodExit
        static boolean exit(@Advice.This @Nullable Thread thread, @Advice.Return boolean interrupted) {
            return LifeHooks.isInterrupted(thread, interrupted);
        }
    }

    static final class SeeState {
        @Advice.OnMethodExit
        static Thread.State exit(@Advice.This Thread thread, @Advice.Return Thread.State state) {
            return LifeHooks.stateOf(thread, state);
        }
    }

    static final class Fail {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument Throwable thrown) {
            LifeHooks.uncaught(thrown);
        }
    }

    static final class FindHandler {
        @Advice.OnMethodExit
        static Thread.@Nullable UncaughtExceptionHandler exit(
                @Advice.This Thread thread, @Advice.Return Thread.@Nullable UncaughtExceptionHandler handler) {
            return LifeHooks.handlerOf(thread, handler);
        }
    }

    static final class Exit {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument int status) {
            LifeHooks.exiting(status);
        }
    }
}
