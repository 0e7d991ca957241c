package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Permits;
import dev.snag.runtime.lock.TaskLineages;
import dev.snag.runtime.race.TaskAncestry;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.Set;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** Synchronisers with a one-clock contract, and what futures and pools tell the watchdog. */
public final class TaskHooks {
    /** Queues that run no application code and publish each element at its insertion. */
    private static final Set<String> PLAIN_QUEUES = Set.of(
            "java.util.concurrent.ArrayBlockingQueue",
            "java.util.concurrent.LinkedBlockingDeque",
            "java.util.concurrent.LinkedBlockingQueue",
            "java.util.concurrent.LinkedTransferQueue",
            "java.util.concurrent.SynchronousQueue");

    private static final long COUNT = Vm.offsetOf(AbstractQueuedSynchronizer.class, "state");

    private TaskHooks() {}

    public static void release(@Nullable Object synchroniser) {
        if (Mode.races && synchroniser != null) {
            AtomicHooks.release(synchroniser, SyncState.WHOLE);
        }
    }

    /** Before the thread submits a task or completes a future. */
    public static void passOn(@Nullable Object carrier) {
        try {
            ThreadState thread = Threads.current();
            if (carrier != null && !thread.muted) {
                TaskLineages.passOn(carrier, thread);
                if (Mode.races) {
                    TaskAncestry.passOn(carrier, thread);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** Before the thread runs a task, and after it has got a future's result. */
    public static void receive(@Nullable Object carrier) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted) {
                TaskLineages.receive(carrier, thread);
                if (Mode.races) {
                    TaskAncestry.receive(carrier, thread);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** A latch that is open stays so, and counting it down does nothing. */
    public static void countingDown(Object latch, Object sync) {
        if (Vm.UNSAFE.getIntVolatile(sync, COUNT) > 0) {
            release(latch);
        }
    }

    public static void acquire(@Nullable Object synchroniser) {
        try {
            if (Mode.races && synchroniser != null) {
                AtomicHooks.acquire(synchroniser, SyncState.WHOLE);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** The semaphore's permits were changed in a way that no lock's are. */
    public static void permitsAdjusted(Object semaphore) {
        try {
            acquire(semaphore);
            ThreadState thread = Threads.current();
            if (!thread.muted) {
                Permits.usageOf(semaphore, thread).markAsSignal();
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** A worker that takes a task from the pool's queue passes nothing on to the next one that does. */
    public static void fetching(Object queue) {
        Threads.current().fetchingTask = PLAIN_QUEUES.contains(queue.getClass().getName());
    }

    public static void fetched() {
        Threads.current().fetchingTask = false;
    }

    public static void workingFor(@Nullable Object pool) {
        Threads.current().activity.pool = pool;
    }

    /** Returns what to pass here again when the wait is over. */
    public static @Nullable Object awaiting(@Nullable Object target) {
        return Threads.current().activity.await(target);
    }

    /** Returns what to pass to {@link #produced}. */
    public static int producing(@Nullable Object future) {
        try {
            return Threads.current().activity.start(future);
        } catch (OutOfMemoryError noMemory) {
            Threads.current().abandon();
            return 0;
        }
    }

    public static void produced(int depth) {
        Threads.current().activity.finish(depth);
    }

    public static void permitsTaken(Object semaphore, int count) {
        try {
            acquire(semaphore);
            ThreadState thread = Threads.current();
            HeldLocks locks = HeldLocks.of(thread);
            if (Mode.deadlocks && !thread.muted) {
                Permits.taken(
                        locks, Permits.usageOf(semaphore, thread), count, locks.lockSite, ++thread.activity.moves);
            }
            locks.lockSite = Sites.UNKNOWN;
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** After the release, so that a permit on its way back still has a holder. */
    public static void permitsGiven(Object semaphore, int count) {
        try {
            ThreadState thread = Threads.current();
            if (Mode.deadlocks && !thread.muted && count > 0) {
                Permits.given(HeldLocks.of(thread), Permits.usageOf(semaphore, thread), count);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
