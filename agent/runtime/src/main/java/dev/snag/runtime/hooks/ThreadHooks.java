package dev.snag.runtime.hooks;

import dev.snag.runtime.Mode;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;

/** The life of threads and of the JVM. */
public final class ThreadHooks {
    /** What shutdown hooks come after: their registration, and the end of every non-daemon thread. */
    private static final SyncClock SHUTDOWN = new SyncClock();

    /** What the application passed to {@code System.exit}. */
    public static volatile int exitStatus;

    public static volatile boolean exitCalled;

    private ThreadHooks() {}

    public static void starting(Thread thread) {
        Threads.starting(thread);
    }

    public static void ending() {
        ThreadState thread = Threads.current();
        if (!thread.thread.isDaemon()) {
            registeringShutdownHook();
        }
        Threads.ending(thread);
    }

    public static void observed(Object thread) {
        if (thread instanceof Thread other) {
            Threads.observed(other);
        }
    }

    public static void failed() {
        Threads.current().failed = true;
    }

    public static void interrupting(Thread target) {
        if (Mode.races) {
            Threads.current().release(Threads.of(target).interrupts);
        }
    }

    public static void interruptSeen(Thread target) {
        ThreadState state = Threads.find(target);
        if (Mode.races && state != null) {
            Threads.current().acquire(state.interrupts);
        }
    }

    /** In the exception's constructor, which is the only Java code that runs when a native wait is interrupted. */
    public static void interruptedException() {
        interruptSeen(Thread.currentThread());
        Hold suspended = Threads.current().locks.suspended;
        if (suspended != null && suspended.monitor) {
            MonitorHooks.waited();
        }
    }

    /** The first call decides: any later one blocks for good. */
    public static synchronized void exiting(int status) {
        if (!exitCalled) {
            exitStatus = status;
            exitCalled = true;
        }
    }

    public static void runningFinalizers() {
        Threads.current().unchecked = true;
    }

    public static void registeringShutdownHook() {
        if (Mode.races) {
            Threads.current().release(SHUTDOWN);
        }
    }

    public static void startingShutdownHooks() {
        ThreadState thread = Threads.current();
        thread.acquire(SHUTDOWN);
        Lineage.join(thread, Threads.endedNonDaemons());
        Runnable last = OperatorHooks.beforeShutdownHooks;
        if (last != null) {
            last.run();
        }
    }
}
