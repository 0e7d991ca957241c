package dev.snag.demo.lock;

import java.util.function.Function;

/** Makes any object atomic with one {@link SpinLock}. It is blocking, and an operation takes effect under the lock. */
public final class Atomically<T> {
    private final T object;
    private final SpinLock lock;

    /** Nothing else may use {@code object} afterwards. */
    public Atomically(T object, SpinLock lock) {
        this.object = object;
        this.lock = lock;
    }

    /** Runs the operation alone, and returns or throws what it does. */
    public <R> R apply(Function<? super T, R> operation) {
        lock.lock();
        try {
            return operation.apply(object); // linearization point
        } finally {
            lock.unlock();
        }
    }
}
