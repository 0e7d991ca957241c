package dev.snag.it.programs.stress;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/** Holds one semaphore as a limit and one as a lock, while it waits on a third for another thread's signal. */
final class Semaphores implements Workload {
    private final Semaphore limit = new Semaphore(2);
    private final Semaphore mutex = new Semaphore(1, true);
    private final Semaphore signal = new Semaphore(0);
    private final Executor signaller = Futures.daemonPool(1);
    private long count;

    @Override
    public void round() throws InterruptedException {
        limit.acquire();
        mutex.acquire();
        signaller.execute(() -> {
            count++;
            Contention.dawdle();
            signal.release();
        });
        signal.acquire();
        mutex.release();
        limit.release();
    }

    @Override
    public long counted() {
        return count;
    }
}
