package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import org.jspecify.annotations.Nullable;

/** Who waits for a future, and who computes it. */
final class FutureAdvice {
    private FutureAdvice() {}

    static final class Await {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Object future) {
            return TaskHooks.awaiting(future);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable Object outer) {
            TaskHooks.awaiting(outer);
        }
    }

    static final class Produce {
        @Advice.OnMethodEnter
        static int enter(@Advice.This Object future) {
            return TaskHooks.producing(future);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter int depth) {
            TaskHooks.produced(depth);
        }
    }

    /** A stage of a {@code CompletableFuture}. */
    static final class ProduceDependent {
        @Advice.OnMethodEnter
        static int enter(@Advice.FieldValue("dep") @Nullable Object future) {
            return TaskHooks.producing(future);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter int depth) {
            TaskHooks.produced(depth);
        }
    }
}
