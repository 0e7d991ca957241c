package dev.snag.demo.buffer;

import dev.snag.demo.lock.SpinLock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;

/**
 * A condition variable for a {@link SpinLock}, with Mesa semantics: a woken thread must test its condition again. It is
 * blocking. All methods need the lock, under which they take effect, and waiters are woken in order.
 */
public class ConditionVariable {
    static final class Waiter {
        final Thread thread = Thread.currentThread();

        /** Parking may return for no reason, so this is what counts. */
        volatile boolean signalled;
    }

    final SpinLock lock;

    /** Guarded by the lock. */
    final Deque<Waiter> waiters = new ArrayDeque<>();

    public ConditionVariable(SpinLock lock) {
        this.lock = lock;
    }

    /** Gives up the lock until it is signalled or interrupted, and holds it again however it ends. */
    public void await() throws InterruptedException {
        Waiter waiter = new Waiter();
        joinAndUnlock(waiter);
        while (!waiter.signalled && !waiter.thread.isInterrupted()) {
            LockSupport.park(this);
        }
        lock.lock();
        // A thread that was both signalled and interrupted returns normally, or else the signal would be lost.
        if (!waiter.signalled) {
            waiters.remove(waiter);
            Thread.interrupted();
            throw new InterruptedException();
        }
    }

    /** In this order, whoever changes the condition next finds the waiter. */
    void joinAndUnlock(Waiter waiter) {
        waiters.add(waiter);
        lock.unlock();
    }

    /** Wakes the longest waiter, if there is one. */
    public void signal() {
        Waiter waiter = waiters.poll();
        if (waiter != null) {
            waiter.signalled = true;
            LockSupport.unpark(waiter.thread);
        }
    }

    public void signalAll() {
        while (!waiters.isEmpty()) {
            signal();
        }
    }
}
