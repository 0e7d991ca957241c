package dev.snag.core.advice;

import dev.snag.runtime.hooks.TaskHooks;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** The workers of {@code ThreadPoolExecutor} and {@code ForkJoinPool}. */
final class PoolAdvice {
    private PoolAdvice() {}

    static final class RunWorker {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object pool) {
            TaskHooks.workingFor(pool);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            TaskHooks.workingFor(null);
        }
    }

    static final class FetchTask {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("workQueue") Object queue) {
            TaskHooks.fetching(queue);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            TaskHooks.fetched();
        }
    }

    /** A worker's departure must release, since the pool's termination comes after it. */
    static final class Retire {
        @Advice.OnMethodEnter
        static void enter() {
            TaskHooks.fetched();
        }
    }

    /** For whoever later finds the pool quiescent or terminated. */
    static final class FinishTopLevelTask {
        @Advice.OnMethodExit
        static void exit() {
            TaskHooks.release(ForkJoinTask.getPool());
        }
    }

    static final class HelpQuiesce {
        @Advice.OnMethodExit
        static void exit() {
            TaskHooks.acquire(ForkJoinTask.inForkJoinPool() ? ForkJoinTask.getPool() : ForkJoinPool.commonPool());
        }
    }
}
