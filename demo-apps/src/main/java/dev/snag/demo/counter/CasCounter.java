package dev.snag.demo.counter;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A counter that retries a compare-and-set. It is lock-free but not wait-free: a CAS fails only if another has
 * succeeded, yet one thread can lose every time. {@code get} is wait-free.
 */
public class CasCounter implements Counter {
    private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), CasCounter.class, "value", long.class);

    volatile long value;

    @Override
    public long getAndAdd(long amount) {
        long old;
        do {
            old = value;
        } while (!tryReplace(old, old + amount));
        return old;
    }

    /** One attempt. */
    public boolean tryReplace(long expected, long sum) {
        return VALUE.compareAndSet(this, expected, sum); // linearization point of getAndAdd
    }

    @Override
    public long get() {
        return value; // linearization point
    }
}
