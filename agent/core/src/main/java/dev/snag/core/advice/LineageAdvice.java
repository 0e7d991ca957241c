package dev.snag.core.advice;

import dev.snag.runtime.lock.TaskLineages;
import java.util.concurrent.CountedCompleter;
import org.jspecify.annotations.Nullable;

/** The two ends of the order that a task or a future gives to nested locks. */
final class LineageAdvice {
    private LineageAdvice() {}

    static final class Submit {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Object task) {
            TaskLineages.passOn(task);
        }
    }

    static final class Complete {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object carrier) {
            TaskLineages.passOn(carrier);
        }
    }

    /** Only the last part to finish completes the whole. */
    static final class CompletePart {
        @Advice.OnMethodEnter
        static void enter(@Advice.This CountedCompleter<?> task) {
            TaskLineages.passOn(task.getRoot());
        }
    }

    static final class CompleteSubtask {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.FieldValue("scope") Object scope) {
            TaskLineages.passOn(scope);
        }
    }

    static final class Run {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object carrier) {
            TaskLineages.receive(carrier);
        }
    }

    static final class Get {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.This Object carrier) {
            TaskLineages.receive(carrier);
        }
    }
}
