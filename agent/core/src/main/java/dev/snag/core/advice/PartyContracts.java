package dev.snag.core.advice;

import static dev.snag.core.advice.Contracts.CONCURRENT;
import static dev.snag.core.advice.Contracts.LOCKS;

import java.util.List;

/** The rows that tell who could end a wait. They come after those for threads, and so run inside them. */
final class PartyContracts {
    private static final List<String> QUEUES = List.of(
            "ArrayBlockingQueue",
            "DelayQueue",
            "LinkedBlockingQueue",
            "LinkedTransferQueue",
            "PriorityBlockingQueue",
            "SynchronousQueue");

    private PartyContracts() {}

    static void addTo(Contracts contracts) {
        threads(contracts);
        synchronisers(contracts);
        tasks(contracts);
    }

    private static void threads(Contracts contracts) {
        contracts.add("java.lang.Thread", "start", PartyAdvice.Start.class);
        contracts.add("java.lang.Thread", "exit", PartyAdvice.End.class);
        contracts.add("java.lang.Thread", "dispatchUncaughtException", PartyAdvice.Die.class);
        contracts.add("java.lang.Thread java.lang.VirtualThread", "interrupt", PartyAdvice.Interrupt.class);
        contracts.add("java.lang.VirtualThread", "start(L", PartyAdvice.Start.class);
        contracts.add("java.lang.VirtualThread", "run(L", PartyAdvice.End.class);
        contracts.add("java.lang.VirtualThread", "runContinuation", PartyAdvice.Mount.class);
        contracts.add(LOCKS + "LockSupport", "park parkUntil", PartyAdvice.Park.class);
        contracts.add(LOCKS + "LockSupport", "parkNanos", PartyAdvice.ParkFor.class);
    }

    private static void synchronisers(Contracts contracts) {
        for (String type : List.of("CountDownLatch", "CyclicBarrier", "Phaser", "LinkedBlockingDeque")) {
            contracts.add(CONCURRENT + type, "<init>", PartyAdvice.Make.class);
        }
        contracts.add(CONCURRENT + "CountDownLatch", "await", PartyAdvice.Await.class);
        contracts.add(CONCURRENT + "CountDownLatch", "countDown", PartyAdvice.Signal.class);
        contracts.add(CONCURRENT + "CyclicBarrier", "dowait", PartyAdvice.Arrive.class);
        contracts.add(CONCURRENT + "Phaser", "doArrive arriveAndAwaitAdvance", PartyAdvice.ArriveAtPhaser.class);
        for (String queue : QUEUES) {
            contracts.add(CONCURRENT + queue, "<init>", PartyAdvice.Make.class);
            contracts.add(CONCURRENT + queue, "put offer add transfer tryTransfer", PartyAdvice.Fill.class);
            contracts.add(CONCURRENT + queue, "take poll drainTo clear", PartyAdvice.Drain.class);
        }
        String deque = CONCURRENT + "LinkedBlockingDeque";
        contracts.add(deque, "putFirst putLast offerFirst offerLast", PartyAdvice.Fill.class);
        contracts.add(deque, "takeFirst takeLast pollFirst pollLast drainTo clear", PartyAdvice.Drain.class);
    }

    private static void tasks(Contracts contracts) {
        contracts.add(CONCURRENT + "ThreadPoolExecutor", "execute", PartyAdvice.Hand.class);
        contracts.add(CONCURRENT + "ThreadPoolExecutor", "runWorker", PartyAdvice.Work.class);
        contracts.add(CONCURRENT + "ScheduledThreadPoolExecutor", "delayedExecute", PartyAdvice.Hand.class);
        contracts.add(
                CONCURRENT + "ForkJoinPool",
                "externalSubmit externalPush poolSubmit submissionQueue externalSubmissionQueue",
                PartyAdvice.Hand.class);
        contracts.add(CONCURRENT + "ForkJoinTask", "fork", PartyAdvice.Fork.class);
        contracts.add(CONCURRENT + "DelayScheduler", "pend", PartyAdvice.SetTimer.class);
        contracts.add("java.util.Timer", "sched", PartyAdvice.Hand.class);

        String stage = CONCURRENT + "CompletableFuture";
        contracts.add(stage + " " + CONCURRENT + "FutureTask", "<init>", PartyAdvice.Make.class);
        contracts.add(stage, "unipush bipush orpush", PartyAdvice.Chain.class);
        contracts.add(stage, "timedGet", PartyAdvice.Await.class);
        contracts.add(stage, "encodeThrowable", PartyAdvice.FailStage.class);
        for (String kind : Contracts.STAGES) {
            contracts.add(stage + "$" + kind, "run tryFire", PartyAdvice.FireStage.class);
        }
        contracts.add(
                stage,
                "uniApplyStage uniAcceptStage uniRunStage uniWhenCompleteStage uniHandleStage uniExceptionallyStage"
                        + " uniComposeStage biApplyStage biAcceptStage biRunStage",
                PartyAdvice.AddStage.class);
        contracts.add(CONCURRENT + "FutureTask", "setException", PartyAdvice.FailTask.class);
        contracts.add(CONCURRENT + "ForkJoinTask", "trySetThrown", PartyAdvice.FailTask.class);
    }
}
