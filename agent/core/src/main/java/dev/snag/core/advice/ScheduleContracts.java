package dev.snag.core.advice;

import static dev.snag.core.advice.Contracts.CONCURRENT;
import static dev.snag.core.advice.Contracts.LOCKS;

import java.util.List;

/** The rows that the scheduler adds to the {@link Contracts}. */
final class ScheduleContracts {
    private static final String REENTRANT_LOCKS = LOCKS + "ReentrantLock " + LOCKS + "ReentrantReadWriteLock$WriteLock "
            + LOCKS + "ReentrantReadWriteLock$ReadLock";

    private ScheduleContracts() {}

    /** These come first, so that a thread is switched before any other advice has recorded the call. */
    static void addSwitchPoints(Contracts table) {
        String queries = "hasQueuedThread hasQueuedThreads getQueueLength ";
        table.add(REENTRANT_LOCKS, queries + "tryLock unlock isLocked", ScheduleAdvice.Step.class);
        table.add(
                LOCKS + "ReentrantReadWriteLock",
                queries + "isWriteLocked getReadLockCount",
                ScheduleAdvice.Step.class);
        table.add(
                LOCKS + "StampedLock",
                "tryWriteLock tryReadLock tryOptimisticRead validate unlockWrite unlockRead tryUnlockWrite"
                        + " tryUnlockRead unstampedUnlockWrite unstampedUnlockRead tryConvertToWriteLock"
                        + " tryConvertToReadLock tryConvertToOptimisticRead isWriteLocked isReadLocked",
                ScheduleAdvice.Step.class);
        table.add(
                CONCURRENT + "Semaphore",
                queries + "acquire acquireUninterruptibly tryAcquire release availablePermits drainPermits",
                ScheduleAdvice.Step.class);
        table.add(CONCURRENT + "CountDownLatch", "await countDown getCount", ScheduleAdvice.Step.class);
        for (String queued : List.of(LOCKS + "AbstractQueuedSynchronizer", LOCKS + "AbstractQueuedLongSynchronizer")) {
            table.add(queued, "getState setState compareAndSetState", ScheduleAdvice.StepIfCustom.class);
            table.add(
                    queued + "$ConditionObject",
                    "await awaitNanos awaitUntil awaitUninterruptibly",
                    ScheduleAdvice.Step.class);
        }
    }

    /** These come last: a paused thread has published the lock that it wants, and the others see its modelled state. */
    static void addScheduling(Contracts table) {
        table.add(REENTRANT_LOCKS, "lock lockInterruptibly", ScheduleAdvice.Step.class);
        table.add(
                LOCKS + "StampedLock",
                "writeLock writeLockInterruptibly readLock readLockInterruptibly",
                ScheduleAdvice.Step.class);
        table.add("java.lang.Thread", "exit", ScheduleAdvice.End.class);
        table.add("java.lang.Thread", "interrupt", ScheduleAdvice.Interrupt.class);
        table.add("java.lang.Thread", "isInterrupted() interrupted", ScheduleAdvice.SeeInterrupt.class);
        table.add("java.lang.Thread", "getState", ScheduleAdvice.SeeState.class);
        table.add("java.lang.Thread", "dispatchUncaughtException", ScheduleAdvice.Fail.class);
        table.add("java.lang.Thread", "getUncaughtExceptionHandler", ScheduleAdvice.FindHandler.class);
        table.add("java.lang.Runtime", "exit halt", ScheduleAdvice.Exit.class);
    }
}
