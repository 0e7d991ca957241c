package dev.snag.demo.buffer;

import dev.snag.demo.lock.SpinLock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out buffer on one lock and two {@link ConditionVariable}s. It holds no nulls. It is blocking, and
 * each operation takes effect under the lock, after its last wait.
 */
public final class BoundedBuffer<E> {
    private final SpinLock lock = new SpinLock();
    private final ConditionVariable notFull;
    private final ConditionVariable notEmpty;
    private final Deque<E> items = new ArrayDeque<>();
    private final int capacity;

    public BoundedBuffer(int capacity, Function<SpinLock, ConditionVariable> conditions) {
        if (capacity < 1) {
            throw new IllegalArgumentException("the capacity must be positive, not " + capacity);
        }
        this.capacity = capacity;
        this.notFull = conditions.apply(lock);
        this.notEmpty = conditions.apply(lock);
    }

    /** Waits for room. */
    public void put(E item) throws InterruptedException {
        lock.lock();
        try {
            while (!tryAdd(item)) {
                notFull.await();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits for an element. */
    public E take() throws InterruptedException {
        lock.lock();
        try {
            while (items.isEmpty()) {
                notEmpty.await();
            }
            return removeFirst();
        } finally {
            lock.unlock();
        }
    }

    /** Returns false if the buffer is full. */
    public boolean offer(E item) {
        lock.lock();
        try {
            return tryAdd(item);
        } finally {
            lock.unlock();
        }
    }

    /** Null if the buffer is empty. */
    public @Nullable E poll() {
        lock.lock();
        try {
            return items.isEmpty() ? null : removeFirst();
        } finally {
            lock.unlock();
        }
    }

    private boolean tryAdd(E item) {
        if (items.size() == capacity) {
            return false;
        }
        items.add(item); // linearization point
        notEmpty.signal();
        return true;
    }

    private E removeFirst() {
        notFull.signal();
        return items.remove(); // linearization point
    }
}
