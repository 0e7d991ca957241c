package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import org.jspecify.annotations.Nullable;

/** The two ends of an edge through a synchroniser's one clock. A method that throws acquires nothing. */
final class EdgeAdvice {
    private EdgeAdvice() {}

    static final class Release {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object synchroniser) {
            TaskHooks.release(synchroniser);
        }
    }

    static final class CountDown {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object latch, @Advice.FieldValue("sync") Object sync) {
            TaskHooks.countingDown(latch, sync);
        }
    }

    static final class ReleaseArgument {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Object task) {
            TaskHooks.release(task);
        }
    }

    /** Only for the application's subclasses: the JDK's have contracts of their own, or are incidental. */
    static final class ReleaseIfCustom {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object synchroniser) {
            if (synchroniser.getClass().getClassLoader() != null) {
                TaskHooks.release(synchroniser);
            }
        }
    }

    static final class Acquire {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object synchroniser) {
            TaskHooks.acquire(synchroniser);
        }
    }

    static final class AcquireFirst {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object task) {
            TaskHooks.acquire(task);
        }
    }

    static final class AcquireResult {
        @Advice.OnMethodExit
        static void exit(@Advice.Return @Nullable Object task) {
            TaskHooks.acquire(task);
        }
    }

    static final class AcquireIfTrue {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object synchroniser, @Advice.Return boolean succeeded) {
            if (succeeded) {
                TaskHooks.acquire(synchroniser);
            }
        }
    }

    static final class AcquireIfCustom {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object synchroniser) {
            if (synchroniser.getClass().getClassLoader() != null) {
                TaskHooks.acquire(synchroniser);
            }
        }
    }

    /** For a method that has waited even if it throws. */
    static final class AcquireAlways {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.This Object synchroniser) {
            TaskHooks.acquire(synchroniser);
        }
    }

    static final class ReleaseScope {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.FieldValue("scope") Object scope) {
            TaskHooks.release(scope);
        }
    }
}
