// why: A virtual thread for each job gives back the permit that the dispatcher took for it.
// expect: none
// jdk: 21

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

public class VirtualThreadReturnsPermit {
    static final Semaphore SLOT = usedAsLock(1);

    public static void main(String[] args) throws Exception {
        try (ExecutorService jobs = Executors.newVirtualThreadPerTaskExecutor()) {
            SLOT.acquire();
            jobs.execute(() -> {
                nap(4_000);
                SLOT.release();
            });
            SLOT.acquire();
        }
        System.out.println("done");
    }

    /** One that Snag has seen used as a lock. */
    static Semaphore usedAsLock(int permits) {
        Semaphore semaphore = new Semaphore(permits);
        for (int i = 0; i < 3; i++) {
            semaphore.acquireUninterruptibly();
            semaphore.release();
        }
        return semaphore;
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
