package dev.snag.it.programs.stress;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Takes two locks in either order, but only tries for the second, and backs off for a random time. */
final class BackOff implements Workload {
    private final Lock[] locks = {new ReentrantLock(), new ReentrantLock()};
    private long count;

    @Override
    public void round() throws InterruptedException {
        int first = Contention.below(2);
        while (!attempt(locks[first], locks[1 - first])) {
            LockSupport.parkNanos(Contention.below(1_000_000));
            // Changing sides lets the queues drain; fixed sides could keep both locks taken for a true livelock.
            first = Contention.below(2);
        }
    }

    @Override
    public long counted() {
        return count;
    }

    private boolean attempt(Lock first, Lock second) throws InterruptedException {
        first.lock();
        try {
            Contention.dawdle();
            boolean won = Contention.below(2) == 0 ? second.tryLock() : second.tryLock(100, TimeUnit.MICROSECONDS);
            if (won) {
                count++;
                second.unlock();
            }
            return won;
        } finally {
            first.unlock();
        }
    }
}
