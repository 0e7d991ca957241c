// why: A delayed executor gives the permit back.
// expect: none

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

public class PermitReturnedByDelayedStage {
    static final Semaphore SLOT = usedAsLock(1);

    public static void main(String[] args) throws Exception {
        SLOT.acquireUninterruptibly();
        CompletableFuture.delayedExecutor(4, TimeUnit.SECONDS).execute(() -> SLOT.release());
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
}
