package dev.snag.core.explore;

import dev.snag.runtime.util.InstanceFields;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code Condition.await} return for no reason, as its contract allows. The JDK's own conditions park again when they
 * are woken, so the waiter is moved to its lock's queue, as a signal would move it.
 */
final class Conditions {
    /** The bit of a node's status that says it has not been signalled. */
    private static final int WAITS = 2;

    private Conditions() {}

    /** Does nothing unless the thread waits for a signal. No other thread may be running. */
    static void wake(Thread waiter) {
        Object condition = LockSupport.getBlocker(waiter);
        Object lock = condition instanceof Condition ? InstanceFields.reference(condition, "this$0") : null;
        Object node = lock == null ? null : InstanceFields.reference(condition, "firstWaiter");
        while (node != null && InstanceFields.reference(node, "waiter") != waiter) {
            node = InstanceFields.reference(node, "nextWaiter");
        }
        if (node == null || lock == null || (InstanceFields.integer(node, "status") & WAITS) == 0) {
            return;
        }
        try {
            Field status = node.getClass().getSuperclass().getDeclaredField("status");
            status.setAccessible(true);
            status.setInt(node, status.getInt(node) & ~WAITS);
            call(condition.getClass(), "unlinkCancelledWaiters", condition, null);
            call(condition.getClass().getEnclosingClass(), "enqueue", lock, node);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK's conditions work in a way that Snag does not know", e);
        }
    }

    private static void call(Class<?> type, String name, Object receiver, @Nullable Object node)
            throws ReflectiveOperationException {
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                method.setAccessible(true);
                method.invoke(receiver, node);
                return;
            }
        }
        throw new NoSuchMethodException(name);
    }
}
