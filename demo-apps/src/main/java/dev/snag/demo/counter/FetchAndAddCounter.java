package dev.snag.demo.counter;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A wait-free counter: each operation is one atomic instruction, which cannot fail. That holds where the processor has
 * fetch-and-add, as x86 and ARMv8.1 do. Elsewhere the JVM loops.
 */
public class FetchAndAddCounter implements Counter {
    private static final VarHandle VALUE =
            Handles.field(MethodHandles.lookup(), FetchAndAddCounter.class, "value", long.class);

    volatile long value;

    @Override
    public long getAndAdd(long amount) {
        return (long) VALUE.getAndAdd(this, amount); // linearization point
    }

    @Override
    public long get() {
        return value; // linearization point
    }
}
