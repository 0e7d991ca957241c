package dev.snag.core.advice;

import dev.snag.runtime.scope.TaskScopes;
import org.jspecify.annotations.Nullable;

/** Lets blame follow a task from the test that submitted it. */
final class ScopeAdvice {
    private ScopeAdvice() {}

    static final class Submit {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Object task) {
            TaskScopes.submitting(task);
        }
    }

    /** A worker that starts with a task has inherited the scope, so the task's entry is used up here. */
    static final class StartWorker {
        @Advice.OnMethodExit
        static void exit(@Advice.FirstArgument @Nullable Object firstTask, @Advice.Return boolean started) {
            if (started) {
                TaskScopes.handedOver(firstTask);
            }
        }
    }

    static final class Fetch {
        @Advice.OnMethodEnter
        static void enter() {
            TaskScopes.fetched(null);
        }

        @Advice.OnMethodExit
        static void exit(@Advice.Return @Nullable Object task) {
            TaskScopes.fetched(task);
        }
    }

    static final class Run {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Object task) {
            return TaskScopes.starting(task);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable Object outer) {
            TaskScopes.finished(outer);
        }
    }
}
