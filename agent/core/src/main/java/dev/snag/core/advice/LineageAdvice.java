package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import java.util.concurrent.CountedCompleter;
import org.jspecify.annotations.Nullable;

/** The two ends of the order that a task or a future gives to nested locks. */
final class LineageAdvice {
    private LineageAdvice() {}

    static final class Submit {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Object task) {
            TaskHooks.passOn(task);
        }
    }

    static final class Complete {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object carrier) {
            TaskHooks.passOn(carrier);
        }
    }

    /** Only the last part to finish completes the whole. */
    static final class CompletePart {
        @Advice.OnMethodEnter
        static void enter(@Advice.This CountedCompleter<?> task) {
            TaskHooks.passOn(task.getRoot());
        }
    }

    static final class CompleteSubtask {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.FieldValue("scope") Object scope) {
            TaskHooks.passOn(scope);
        }
    }

    static final class Run {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object carrier) {
            TaskHooks.receive(carrier);
        }
    }

    static final class Get {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.This Object carrier) {
            TaskHooks.receive(carrier);
        }
    }
}
