package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.race.RacePart;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;

/** The life of threads and of the JVM. */
public final class ThreadHooks {
    /** What shutdown hooks come after: their registration, and the end of every non-daemon thread. */
    private static final SyncClock SHUTDOWN = new SyncClock();

    /** The ends of all threads, which is what their absence from a count or a list tells of. */
    private static final SyncClock ENDS = new SyncClock();

    private ThreadHooks() {}

    public static void leaving() {
        Threads.current().release(ENDS);
    }

    public static void counted() {
        // The JVM may have counted them with plain reads.
        Vm.UNSAFE.loadFence();
        Threads.current().acquire(ENDS);
    }

    public static void starting(Thread thread) {
        try {
            ThreadLife.starting(thread);
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void ending() {
        ThreadState thread = Threads.current();
        if (!thread.thread.isDaemon()) {
            registeringShutdownHook();
        }
        ThreadLife.ending(thread);
    }

    public static void observed(Object thread) {
        try {
            if (thread instanceof Thread other) {
                ThreadLife.observed(other);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void failed() {
        Threads.current().failed = true;
    }

    public static void interrupting(Thread target) {
        try {
            if (Mode.races) {
                Threads.current().release(RacePart.of(Threads.of(target)).interrupts);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void interruptSeen(Thread target) {
        // The JVM may have read the flag, and plainly.
        Vm.UNSAFE.loadFence();
        ThreadState state = Threads.find(target);
        if (Mode.races && state != null) {
            Threads.current().acquire(RacePart.of(state).interrupts);
        }
    }

    /** In the exception's constructor, which is the only Java code that runs when a native wait is interrupted. */
    public static void interruptedException() {
        interruptSeen(Thread.currentThread());
        Hold suspended = HeldLocks.of(Threads.current()).suspended;
        if (suspended != null && suspended.monitor) {
            MonitorHooks.waited();
        }
    }

    /** Of several threads that call at once, the one that goes on to run the shutdown hooks decides the status. */
    public static void exiting(int status) {
        ThreadState thread = Threads.current();
        thread.exitStatus = status;
        thread.exitCalled = true;
    }

    public static void runningFinalizers() {
        Gate.closeTo(Threads.current());
    }

    public static void registeringShutdownHook() {
        if (Mode.races) {
            Threads.current().release(SHUTDOWN);
        }
    }

    public static void startingShutdownHooks() {
        try {
            ThreadState thread = Threads.current();
            thread.acquire(SHUTDOWN);
            Lineage.join(thread, ThreadLife.endedNonDaemons());
            OperatorHooks.Observer observer = OperatorHooks.observer;
            if (observer != null) {
                observer.beforeShutdownHooks();
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
