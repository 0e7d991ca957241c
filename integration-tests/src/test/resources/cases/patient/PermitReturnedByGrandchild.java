// why: The holder starts a thread that starts another and ends. That one gives the permit back.
// expect: none

import java.util.concurrent.Semaphore;

public class PermitReturnedByGrandchild {
    static final Semaphore SLOT = usedAsLock(1);

    public static void main(String[] args) throws Exception {
        SLOT.acquireUninterruptibly();
        new Thread(() -> new Thread(() -> {
            nap(4_000);
            SLOT.release();
        }).start()).start();
        SLOT.acquireUninterruptibly();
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
