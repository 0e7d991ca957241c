package dev.snag.core.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which JDK methods get which advice. To state another class's contract, add its rows here. */
final class Contracts {
    static final String CONCURRENT = "java.util.concurrent.";
    private static final String NIO = "sun.nio.ch.";
    static final String LOCKS = CONCURRENT + "locks.";

    /** The classes inside {@code CompletableFuture} that run a function of the application's. */
    static final List<String> STAGES = List.of(
            ("AsyncSupply AsyncRun UniApply UniAccept UniRun UniWhenComplete UniHandle UniExceptionally UniCompose"
                            + " BiApply BiAccept BiRun")
                    .split(" ", -1));

    /**
     * One row.
     *
     * @param methods each a name, or a name and the start of a descriptor; those that a JDK does not have are ignored
     */
    record Row(List<String> methods, Class<?> advice, int flags) {
        String firstName() {
            String first = methods.get(0);
            return first.contains("(") ? first.substring(0, first.indexOf('(')) : first;
        }

        boolean matches(String name, String descriptor) {
            for (String wanted : methods) {
                if (wanted.equals(name) || (wanted.startsWith(name + "(") && (name + descriptor).startsWith(wanted))) {
                    return true;
                }
            }
            return false;
        }
    }

    final Map<String, List<Row>> byClass = new HashMap<>();

    Contracts(boolean races, boolean deadlocks, boolean explores) {
        if (explores) {
            ScheduleContracts.addSwitchPoints(this);
        }
        threads();
        locks();
        semaphores();
        scopes();
        if (races) {
            interruptsAndShutdown();
            synchronisers();
            forkJoin();
            garbageCollection();
            channels();
            observations();
            lazyValuesAndScopes();
        }
        if (deadlocks) {
            futures();
            PartyContracts.addTo(this);
        }
        LineageContracts.addTo(this);
        if (explores) {
            ScheduleContracts.addScheduling(this);
        }
    }

    private void threads() {
        add("jdk.internal.reflect.Reflection", "filterFields", JvmAdvice.HideFields.class);
        add("jdk.internal.reflect.Reflection", "filterMethods", JvmAdvice.HideMethods.class);
        add("java.lang.management.ManagementFactory", "getPlatformMBeanServer", JvmAdvice.FindServer.class);
        add("java.lang.Shutdown", "exit", JvmAdvice.Exit.class);
        add("java.lang.ApplicationShutdownHooks", "runHooks", JvmAdvice.RunShutdownHooks.class);
        add("java.lang.Thread", "start", ThreadAdvice.Start.class);
        add("java.lang.Thread", "exit", ThreadAdvice.End.class);
        add("java.lang.Thread", "join(J)", ThreadAdvice.Join.class);
        add("java.lang.Thread", "join(Ljava/time/Duration isAlive getState", ThreadAdvice.Observe.class);
        add("java.lang.Thread", "dispatchUncaughtException", ThreadAdvice.Fail.class);
        add("java.lang.VirtualThread", "start(L", ThreadAdvice.Start.class);
        add("java.lang.VirtualThread", "run(L", ThreadAdvice.End.class);
        add("java.lang.InterruptedException", "<init>", ThreadAdvice.NewInterruptedException.class);
    }

    private void interruptsAndShutdown() {
        add("java.lang.Thread java.lang.VirtualThread", "interrupt", ThreadAdvice.Interrupt.class);
        add("java.lang.Thread java.lang.VirtualThread", "isInterrupted() interrupted", ThreadAdvice.SeeInterrupt.class);
        add("java.lang.ApplicationShutdownHooks", "add", JvmAdvice.AddShutdownHook.class);
    }

    /** Methods that tell of what another thread has done, through a volatile field or a lock that is otherwise ignored. */
    private void observations() {
        add("java.lang.Thread", "exit", ThreadAdvice.Leave.class);
        add("java.lang.ThreadGroup", "activeCount enumerate", ThreadAdvice.CountLiving.class);
        add("java.lang.Thread", "getAllThreads getAllStackTraces", ThreadAdvice.CountLiving.class);
        // Some JDKs guard its buffer with a lock that the superclass takes, as housekeeping.
        add("java.util.logging.MemoryHandler", "publish", EdgeAdvice.Release.class);
        add("java.util.logging.MemoryHandler", "push push0", EdgeAdvice.AcquireFirst.class);
        add("java.lang.Throwable", "addSuppressed initCause", EdgeAdvice.Release.class);
        add("java.lang.Throwable", "getSuppressed getCause", EdgeAdvice.Acquire.class);
        add(LOCKS + "ReentrantLock", "isLocked", LockAdvice.Observe.class);
        add(LOCKS + "ReentrantReadWriteLock", "isWriteLocked", LockAdvice.Observe.class);
        add(LOCKS + "ReentrantReadWriteLock", "getReadLockCount", LockAdvice.CountReaders.class);
        add(LOCKS + "StampedLock", "isWriteLocked isReadLocked", StampedLockAdvice.Observe.class);
        add(LOCKS + "StampedLock", "getReadLockCount()", StampedLockAdvice.CountReaders.class);
        for (String queued : List.of(LOCKS + "AbstractQueuedSynchronizer", LOCKS + "AbstractQueuedLongSynchronizer")) {
            add(queued, "acquire(L", EdgeAdvice.Release.class);
            add(
                    queued,
                    "hasQueuedThreads hasContended isQueued getQueueLength getQueuedThreads getFirstQueuedThread"
                            + " getExclusiveQueuedThreads getSharedQueuedThreads",
                    EdgeAdvice.Acquire.class);
        }
    }

    private void lazyValuesAndScopes() {
        add("java.lang.Class", "getEnumConstantsShared enumConstantDirectory", JvmAdvice.UseEnum.class);
        add("java.lang.invoke.VolatileCallSite", "setTarget", EdgeAdvice.Release.class);
        add("java.lang.invoke.VolatileCallSite", "getTarget", EdgeAdvice.Acquire.class);
        add("jdk.internal.lang.stable.StableValueImpl", "wrapAndSet", EdgeAdvice.Release.class);
        add("jdk.internal.lang.stable.StableValueImpl", "wrappedContentsAcquire", EdgeAdvice.Acquire.class);
        for (String arena : List.of("jdk.internal.foreign.SharedSession", "jdk.internal.foreign.SharedScope")) {
            add(arena + "$SharedResourceList", "add", EdgeAdvice.Release.class);
            add(arena + "$SharedResourceList", "cleanup", EdgeAdvice.AcquireFirst.class);
        }
        for (String scope : List.of(CONCURRENT + "StructuredTaskScope", CONCURRENT + "StructuredTaskScopeImpl")) {
            add(scope + "$SubtaskImpl", "run", EdgeAdvice.ReleaseScope.class);
            add(scope, "join joinUntil close", EdgeAdvice.AcquireAlways.class);
        }
    }

    private void garbageCollection() {
        add("java.lang.ref.Finalizer", "runFinalizer", CollectorAdvice.Finalize.class);
        add("java.lang.ref.Reference", "enqueue", CollectorAdvice.Enqueue.class);
        add("java.lang.ref.ReferenceQueue", "poll remove", CollectorAdvice.Dequeue.class);
        add("jdk.internal.ref.CleanerImpl", "run", CollectorAdvice.RunCleaner.class);
        add("jdk.internal.ref.CleanerImpl$PhantomCleanableRef", "performCleanup", CollectorAdvice.Clean.class);
    }

    private void channels() {
        String socket = NIO + "NioSocketImpl";
        add(socket, "connect(Ljava/net/SocketAddress", ChannelAdvice.Connect.class);
        add(socket, "accept", ChannelAdvice.SocketAccepted.class);
        add(socket, "beginWrite shutdownOutput close", ChannelAdvice.SocketSends.class);
        add(socket, "endRead available", ChannelAdvice.SocketReceived.class);

        String channel = NIO + "SocketChannelImpl";
        add(channel, "connect blockingConnect", ChannelAdvice.Connect.class);
        add(NIO + "ServerSocketChannelImpl", "finishAccept translateReadyOps", ChannelAdvice.ChannelAccepted.class);
        add(channel, "beginWrite shutdownOutput implCloseSelectableChannel", ChannelAdvice.ChannelSends.class);
        // A transfer from a file asks for the descriptor, and writes to it natively.
        add(channel, "getFD()", ChannelAdvice.ChannelSends.class);
        add(channel, "endRead available translateReadyOps", ChannelAdvice.ChannelReceived.class);

        String asynchronous = NIO + "AsynchronousSocketChannelImpl";
        add(asynchronous, "connect", ChannelAdvice.Connect.class);
        add(NIO + "UnixAsynchronousServerSocketChannelImpl", "finishAccept", ChannelAdvice.ChannelAccepted.class);
        add(asynchronous, "write(Z shutdownOutput close", ChannelAdvice.ChannelSends.class);
        // It is called when a read has ended, and before anybody is told so.
        add(asynchronous, "enableReading(Z", ChannelAdvice.ChannelReceived.class);

        String datagram = NIO + "DatagramChannelImpl";
        add(
                NIO + "SinkChannelImpl",
                "beginWrite getFD() implCloseSelectableChannel",
                ChannelAdvice.UnpairedSends.class);
        add(datagram, "beginWrite", ChannelAdvice.UnpairedSends.class);
        add(
                datagram + " " + NIO + "SourceChannelImpl",
                "endRead translateReadyOps",
                ChannelAdvice.UnpairedReceived.class);
    }

    private void locks() {
        String readLock = LOCKS + "ReentrantReadWriteLock$ReadLock";
        for (String lock : List.of(LOCKS + "ReentrantLock", LOCKS + "ReentrantReadWriteLock$WriteLock", readLock)) {
            int mode = lock.equals(readLock) ? Flags.SHARED : 0;
            add(lock, "lock lockInterruptibly", LockAdvice.Lock.class, mode);
            add(lock, "tryLock", LockAdvice.TryLock.class, mode);
            add(lock, "unlock", LockAdvice.Unlock.class, mode);
        }
        add(
                LOCKS + "AbstractQueuedSynchronizer$ConditionObject " + LOCKS
                        + "AbstractQueuedLongSynchronizer$ConditionObject",
                "await awaitNanos awaitUntil awaitUninterruptibly",
                LockAdvice.Await.class);

        add(LOCKS + "ReentrantLock " + LOCKS + "ReentrantReadWriteLock", "<init>", LockAdvice.Create.class);

        String stamped = LOCKS + "StampedLock";
        add(stamped, "<init>", StampedLockAdvice.Create.class);
        add(stamped, "writeLock writeLockInterruptibly", StampedLockAdvice.Lock.class, Flags.BLOCKING);
        add(stamped, "readLock readLockInterruptibly", StampedLockAdvice.Lock.class, Flags.BLOCKING | Flags.SHARED);
        add(stamped, "tryWriteLock", StampedLockAdvice.Lock.class);
        add(stamped, "tryReadLock", StampedLockAdvice.Lock.class, Flags.SHARED);
        add(stamped, "unlockWrite tryUnlockWrite unstampedUnlockWrite", StampedLockAdvice.Unlock.class);
        add(stamped, "unlockRead tryUnlockRead unstampedUnlockRead", StampedLockAdvice.Unlock.class, Flags.SHARED);
        add(stamped, "tryOptimisticRead", StampedLockAdvice.OptimisticRead.class);
        add(stamped, "validate", StampedLockAdvice.Validate.class);
        add(stamped, "tryConvertToWriteLock", StampedLockAdvice.Convert.class);
        add(stamped, "tryConvertToReadLock", StampedLockAdvice.Weaken.class, Flags.SHARED);
        add(stamped, "tryConvertToOptimisticRead", StampedLockAdvice.Weaken.class);
    }

    private void semaphores() {
        String semaphore = CONCURRENT + "Semaphore";
        add(semaphore, "acquire() acquireUninterruptibly()", SemaphoreAdvice.Acquire.class);
        add(semaphore, "acquire(I acquireUninterruptibly(I", SemaphoreAdvice.Acquire.class, Flags.COUNTED);
        add(semaphore, "tryAcquire() tryAcquire(J", SemaphoreAdvice.TryAcquire.class);
        add(semaphore, "tryAcquire(I", SemaphoreAdvice.TryAcquire.class, Flags.COUNTED);
        add(semaphore, "release()", SemaphoreAdvice.Release.class);
        add(semaphore, "release(I", SemaphoreAdvice.Release.class, Flags.COUNTED);
        add(semaphore, "drainPermits reducePermits", SemaphoreAdvice.Adjust.class);
        add(semaphore, "availablePermits", EdgeAdvice.Acquire.class);
    }

    private void synchronisers() {
        add(CONCURRENT + "CountDownLatch", "countDown", EdgeAdvice.CountDown.class);
        add(CONCURRENT + "CountDownLatch", "await() getCount", EdgeAdvice.Acquire.class);
        add(CONCURRENT + "CountDownLatch", "await(J", EdgeAdvice.AcquireIfTrue.class);
        for (String queued : List.of(LOCKS + "AbstractQueuedSynchronizer", LOCKS + "AbstractQueuedLongSynchronizer")) {
            add(queued, "setState compareAndSetState", EdgeAdvice.ReleaseIfCustom.class);
            add(queued, "getState compareAndSetState", EdgeAdvice.AcquireIfCustom.class);
        }
        for (String striped : List.of("LongAdder", "DoubleAdder", "LongAccumulator", "DoubleAccumulator")) {
            add(CONCURRENT + "atomic." + striped, "add accumulate reset", EdgeAdvice.Release.class);
            add(CONCURRENT + "atomic." + striped, "sum sumThenReset get getThenReset", EdgeAdvice.Acquire.class);
        }
        // The other end is at the return from the application's computeValue.
        add("java.lang.ClassValue", "get", EdgeAdvice.AcquireIfCustom.class);
        String pool = CONCURRENT + "ThreadPoolExecutor";
        add(pool, "getTask", PoolAdvice.FetchTask.class);
        add(pool, "decrementWorkerCount compareAndDecrementWorkerCount", PoolAdvice.Retire.class);
        add(pool + "$Worker", "unlock", EdgeAdvice.Release.class);
        add(pool + "$Worker", "isLocked", EdgeAdvice.Acquire.class);
    }

    private void forkJoin() {
        String pool = CONCURRENT + "ForkJoinPool";
        add(pool + "$WorkQueue", "push lockedPush", EdgeAdvice.ReleaseArgument.class);
        add(CONCURRENT + "DelayScheduler", "pend", EdgeAdvice.ReleaseArgument.class);
        add(CONCURRENT + "ForkJoinTask", "doExec", EdgeAdvice.AcquireFirst.class);
        add(pool, "pollScan", EdgeAdvice.AcquireResult.class);
        add(pool + "$WorkQueue", "topLevelExec", PoolAdvice.FinishTopLevelTask.class);
        add(
                pool,
                "isQuiescent awaitQuiescence isShutdown isTerminating isTerminated awaitTermination",
                EdgeAdvice.AcquireIfTrue.class);
        add(pool, "close", EdgeAdvice.Acquire.class);
        add(pool, "deregisterWorker shutdown shutdownNow", EdgeAdvice.Release.class);
        add(CONCURRENT + "ForkJoinTask", "helpQuiesce", PoolAdvice.HelpQuiesce.class);
    }

    private void scopes() {
        add(CONCURRENT + "ThreadPoolExecutor", "execute", ScopeAdvice.Submit.class);
        add(CONCURRENT + "ThreadPoolExecutor", "addWorker", ScopeAdvice.StartWorker.class);
        add(CONCURRENT + "ThreadPoolExecutor", "getTask", ScopeAdvice.Fetch.class);
        add(CONCURRENT + "ScheduledThreadPoolExecutor", "delayedExecute", ScopeAdvice.Submit.class);
        add(CONCURRENT + "ForkJoinPool$WorkQueue", "push lockedPush", ScopeAdvice.Submit.class);
        add(CONCURRENT + "DelayScheduler", "pend", ScopeAdvice.Submit.class);
        add(CONCURRENT + "ForkJoinTask", "doExec", ScopeAdvice.Run.class);
    }

    private void futures() {
        add(CONCURRENT + "ThreadPoolExecutor", "runWorker", PoolAdvice.RunWorker.class);
        add(CONCURRENT + "FutureTask", "get()", FutureAdvice.Await.class);
        add(CONCURRENT + "FutureTask", "run", FutureAdvice.Produce.class);
        add(CONCURRENT + "ForkJoinTask", "get() join quietlyJoin()", FutureAdvice.Await.class);
        add(CONCURRENT + "ForkJoinTask", "doExec", FutureAdvice.Produce.class);
        add(CONCURRENT + "CompletableFuture", "waitingGet", FutureAdvice.Await.class);
        for (String stage : STAGES) {
            add(CONCURRENT + "CompletableFuture$" + stage, "run tryFire", FutureAdvice.ProduceDependent.class);
        }
    }

    void add(String classes, String methods, Class<?> advice) {
        add(classes, methods, advice, 0);
    }

    private void add(String classes, String methods, Class<?> advice, int flags) {
        for (String className : classes.split(" ", -1)) {
            List<Row> rows = byClass.getOrDefault(className, new ArrayList<>());
            rows.add(new Row(List.of(methods.split(" ", -1)), advice, flags));
            byClass.put(className, rows);
        }
    }
}
