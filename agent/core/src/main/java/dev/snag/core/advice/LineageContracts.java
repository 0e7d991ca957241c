package dev.snag.core.advice;

import static dev.snag.core.advice.Contracts.CONCURRENT;

import java.util.List;

/** Where the JDK's executors and futures order nested locks. {@code TaskWeaver} covers every call of {@code run}. */
final class LineageContracts {
    private static final String STAGE = CONCURRENT + "CompletableFuture$";

    private LineageContracts() {}

    static void addTo(Contracts contracts) {
        pools(contracts);
        forkJoin(contracts);
        stages(contracts);
    }

    private static void pools(Contracts contracts) {
        String pool = CONCURRENT + "ThreadPoolExecutor";
        contracts.add(pool, "execute", LineageAdvice.Submit.class);
        contracts.add(
                CONCURRENT + "ScheduledThreadPoolExecutor",
                "delayedExecute reExecutePeriodic",
                LineageAdvice.Submit.class);
        contracts.add("java.util.Timer", "sched", LineageAdvice.Submit.class);
        contracts.add(CONCURRENT + "FutureTask", "set setException", LineageAdvice.Complete.class);
        contracts.add(CONCURRENT + "FutureTask", "get isDone state", LineageAdvice.Get.class);
        contracts.add(pool, "getTask", LineageAdvice.Complete.class);
        contracts.add(pool, "awaitTermination isTerminated", LineageAdvice.Get.class);
        contracts.add(CONCURRENT + "ThreadPerTaskExecutor", "taskComplete", LineageAdvice.Complete.class);
        contracts.add(CONCURRENT + "ThreadPerTaskExecutor", "awaitTermination isTerminated", LineageAdvice.Get.class);
        for (String scope : List.of(CONCURRENT + "StructuredTaskScope", CONCURRENT + "StructuredTaskScopeImpl")) {
            contracts.add(scope + "$SubtaskImpl", "run", LineageAdvice.CompleteSubtask.class);
            contracts.add(scope, "join joinUntil close", LineageAdvice.Get.class);
        }
    }

    private static void forkJoin(Contracts contracts) {
        String pool = CONCURRENT + "ForkJoinPool";
        String task = CONCURRENT + "ForkJoinTask";
        contracts.add(pool + "$WorkQueue", "push lockedPush", LineageAdvice.Submit.class);
        contracts.add(CONCURRENT + "DelayScheduler", "pend", LineageAdvice.Submit.class);
        contracts.add(task, "doExec", LineageAdvice.Run.class);
        contracts.add(task, "setDone trySetThrown", LineageAdvice.Complete.class);
        contracts.add(
                CONCURRENT + "CountedCompleter",
                "tryComplete propagateCompletion firstComplete",
                LineageAdvice.CompletePart.class);
        contracts.add(task, "awaitDone get join invoke quietlyJoin quietlyInvoke isDone", LineageAdvice.Get.class);
        contracts.add(pool, "deregisterWorker", LineageAdvice.Complete.class);
        contracts.add(pool, "awaitTermination isTerminated close", LineageAdvice.Get.class);
    }

    private static void stages(Contracts contracts) {
        String future = CONCURRENT + "CompletableFuture";
        contracts.add(
                future,
                "internalComplete completeNull completeValue completeThrowable completeRelay",
                LineageAdvice.Complete.class);
        contracts.add(future, "get join getNow isDone resultNow", LineageAdvice.Get.class);
        contracts.add(future, "tryPushStack", LineageAdvice.Submit.class);
        // A stage of a future that is complete already runs at once.
        contracts.add(
                future,
                "uniApplyNow uniAcceptNow uniRunNow uniWhenComplete uniHandle uniExceptionally uniComposeStage"
                        + " biApplyStage biAcceptStage biRunStage",
                LineageAdvice.Run.class);
        contracts.add(
                future,
                "thenCombine thenCombineAsync thenAcceptBoth thenAcceptBothAsync runAfterBoth runAfterBothAsync",
                LineageAdvice.GetArgument.class);
        contracts.add(future, "allOf", LineageAdvice.AllOf.class);
        for (String stage : "UniApply UniAccept UniRun UniWhenComplete UniHandle UniExceptionally UniCompose UniRelay"
                .split(" ", -1)) {
            contracts.add(STAGE + stage, "tryFire", LineageAdvice.RunStage.class);
        }
        for (String stage : "BiApply BiAccept BiRun BiRelay OrApply OrAccept OrRun".split(" ", -1)) {
            contracts.add(STAGE + stage, "tryFire", LineageAdvice.RunStage.class);
            contracts.add(STAGE + stage, "tryFire", LineageAdvice.RunStageOfTwo.class);
        }
    }
}
