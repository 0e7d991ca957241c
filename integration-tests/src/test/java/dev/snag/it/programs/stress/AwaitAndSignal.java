package dev.snag.it.programs.stress;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Passes one token around with timed and untimed awaits. */
final class AwaitAndSignal implements Workload {
    private final Lock lock = new ReentrantLock();
    private final Condition returned = lock.newCondition();
    private boolean taken;
    private long count;

    @Override
    public void round() throws InterruptedException {
        lock.lock();
        try {
            while (taken) {
                if (Contention.below(2) == 0) {
                    returned.await();
                } else {
                    returned.await(100, TimeUnit.MICROSECONDS);
                }
            }
            taken = true;
        } finally {
            lock.unlock();
        }
        count++;
        Contention.holding(lock, () -> {
            taken = false;
            returned.signalAll();
        });
    }

    @Override
    public long counted() {
        return count;
    }
}
