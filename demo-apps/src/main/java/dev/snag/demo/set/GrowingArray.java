package dev.snag.demo.set;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A wait-free array for positive indexes that grows without copying: segment n holds the indexes from 2^n on. */
final class GrowingArray<T> {
    private static final VarHandle SEGMENTS = MethodHandles.arrayElementVarHandle(Object[][].class);
    private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(Object[].class);

    private final Object[][] segments = new Object[Integer.SIZE - 1][];

    @SuppressWarnings("unchecked") // Only set() stores anything.
    @Nullable
    T get(int index) {
        return (T) SLOTS.getAcquire(segmentOf(index), index - Integer.highestOneBit(index));
    }

    void set(int index, T element) {
        SLOTS.setRelease(segmentOf(index), index - Integer.highestOneBit(index), element);
    }

    private Object[] segmentOf(int index) {
        int length = Integer.highestOneBit(index);
        int number = Integer.numberOfTrailingZeros(length);
        Object[] segment = (Object[]) SEGMENTS.getAcquire(segments, number);
        if (segment != null) {
            return segment;
        }
        SEGMENTS.compareAndSet(segments, number, (Object[]) null, new Object[length]);
        return (Object[]) SEGMENTS.getAcquire(segments, number);
    }
}
