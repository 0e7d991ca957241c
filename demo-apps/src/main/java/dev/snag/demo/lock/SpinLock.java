package dev.snag.demo.lock;

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import dev.snag.demo.support.Backoff;
import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A test-and-test-and-set lock. It is not reentrant. It is blocking and deadlock-free, but not fair.
 *
 * <p>Waiters only read until the lock looks free, so that they do not take its cache line from each other. An unlock
 * happens before the next successful lock.
 */
public class SpinLock {
    static final VarHandle HELD = Handles.field(MethodHandles.lookup(), SpinLock.class, "held", boolean.class);

    private volatile boolean held;

    @Acquires(reentrant = false)
    public void lock() {
        for (long attempt = 0; !tryLock(); attempt++) {
            Backoff.pause(attempt);
        }
    }

    @Acquires
    public boolean tryLock() {
        return !held && HELD.compareAndSet(this, false, true); // linearization point
    }

    /** Only the holder may call it. */
    @Releases
    public void unlock() {
        if (!held) {
            throw new IllegalMonitorStateException("the lock is not held");
        }
        free();
    }

    void free() {
        HELD.setRelease(this, false); // linearization point of unlock; publishes the critical section
    }
}
