package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.state.InstanceFields;
import dev.snag.runtime.thread.ThreadState;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes an abandoned thread out of the queue of the lock or condition on which it is parked. Before JDK 21, a throw from
 * {@code park} leaves its node there, and a lock that outlives the schedule would waste a wake-up on it.
 */
final class LockQueues {
    private static final int CANCELLED = 0x8000_0000;

    private LockQueues() {}

    static void leave(ThreadState thread) {
        thread.muted = true;
        Object blocker = LockSupport.getBlocker(thread.thread);
        if (blocker != null && blocker.getClass().getName().endsWith("Synchronizer$ConditionObject")) {
            cancel(InstanceFields.reference(blocker, "firstWaiter"), "nextWaiter", thread.thread);
            blocker = InstanceFields.reference(blocker, "this$0");
        }
        if (blocker instanceof AbstractOwnableSynchronizer || blocker instanceof StampedLock) {
            cancel(InstanceFields.reference(blocker, "tail"), "prev", thread.thread);
        }
        thread.muted = false;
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
