// why: A permit goes with its job through a queue, to a consumer that was there before and is slow.
// expect: none

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

public class PermitTravelsThroughQueue {
    static final Semaphore IN_FLIGHT = usedAsLock(1);

    public static void main(String[] args) throws Exception {
        BlockingQueue<String> jobs = new LinkedBlockingQueue<>();
        Thread consumer = new Thread(() -> {
            try {
                jobs.take();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            nap(4_000);
            IN_FLIGHT.release();
        });
        consumer.start();
        IN_FLIGHT.acquireUninterruptibly();
        jobs.add("first");
        IN_FLIGHT.acquireUninterruptibly();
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
