// why: A thread waits on a permit that it holds, as a way to sleep. A ticker that did not start it wakes it by interrupts.
// expect: none
// allow: stall

import java.util.concurrent.Semaphore;

public class WaiterWasInterruptedBefore {
    static volatile Thread sleeper;

    public static void main(String[] args) throws Exception {
        sleeper = Thread.currentThread();
        Semaphore own = usedAsLock(1);
        own.acquire();
        new Thread(() -> {
            for (long pause : new long[] {50, 4_000}) {
                nap(pause);
                sleeper.interrupt();
            }
        }, "ticker").start();
        for (int tick = 0; tick < 2; tick++) {
            try {
                own.acquire();
            } catch (InterruptedException woken) {
                // One tick.
            }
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
