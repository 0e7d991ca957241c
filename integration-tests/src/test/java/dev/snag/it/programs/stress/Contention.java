package dev.snag.it.programs.stress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** What the workloads share. */
final class Contention {
    private Contention() {}

    static int below(int bound) {
        return ThreadLocalRandom.current().nextInt(bound);
    }

    /** Now and then gives up the processor, so that queues form behind a holder even on one core. */
    static void dawdle() {
        if (below(16) == 0) {
            LockSupport.parkNanos(50_000);
        }
    }

    static void holding(Lock lock, Runnable work) {
        lock.lock();
        try {
            dawdle();
            work.run();
        } finally {
            lock.unlock();
        }
    }
}
