package dev.snag.core.advice;

import static dev.snag.core.advice.Contracts.CONCURRENT;

import java.util.List;

/** Where the JDK's executors and futures order nested locks. {@code TaskWeaver} covers every call of {@code run}, and a stage's look at its source. */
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

        contracts.add(future, "tryPushStack", LineageAdvice.Submit.class);
        String stages =
                "UniApply UniAccept UniRun UniWhenComplete UniHandle UniExceptionally UniCompose BiApply BiAccept BiRun"
                        + " OrApply OrAccept OrRun";
        for (String stage : stages.split(" ", -1)) {
            contracts.add(STAGE + stage, "tryFire", LineageAdvice.Run.class);
        }
    }
}
