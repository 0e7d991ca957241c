package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** Unwinds a thread whose execution has ended. */
public final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    /** A thread that catches everything and tries again is parked for good after so many throws. */
    static final int MAX_THROWS = 100;

    private static final int CANCELLED = 0x8000_0000;

    private Abandoned() {
        super("Snag has ended this schedule", null, false, false);
    }

    /** What the present thread should throw, after {@code thrown} earlier ones. */
    static Abandoned next(ThreadState thread, int thrown) {
        Muting.set(thread, true);
        leaveQueue(thread.thread);
        while (thrown >= MAX_THROWS) {
            Thread.interrupted();
            UNSAFE.park(false, 0);
        }
        Muting.set(thread, false);
        return new Abandoned();
    }

    /**
     * On JDK 17 a throw from {@code park} leaves the thread in the queue of its lock or condition, and one that outlives
     * the schedule would waste a wake-up on it.
     */
    private static void leaveQueue(Thread thread) {
        Object blocker = LockSupport.getBlocker(thread);
        if (blocker != null && blocker.getClass().getName().endsWith("Synchronizer$ConditionObject")) {
            cancel(InstanceFields.reference(blocker, "firstWaiter"), "nextWaiter", thread);
            blocker = InstanceFields.reference(blocker, "this$0");
        }
        if (blocker instanceof AbstractOwnableSynchronizer || blocker instanceof StampedLock) {
            cancel(InstanceFields.reference(blocker, "tail"), "prev", thread);
        }
    }

    private static void cancel(@Nullable Object first, String link, Thread waiter) {
        for (Object node = first; node != null; node = InstanceFields.reference(node, link)) {
            if (InstanceFields.reference(node, "waiter") == waiter) {
                UNSAFE.putReferenceVolatile(node, Vm.inheritedOffsetOf(node.getClass(), "waiter"), null);
                UNSAFE.putIntVolatile(node, Vm.inheritedOffsetOf(node.getClass(), "status"), CANCELLED);
            }
        }
    }
}
