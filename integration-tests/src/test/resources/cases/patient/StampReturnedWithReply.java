// why: A stamp is unlocked by a stage of a future that an older thread completes.
// expect: none

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.StampedLock;

public class StampReturnedWithReply {
    static final StampedLock LOCK = new StampedLock();
    static final CompletableFuture<String> REPLY = new CompletableFuture<>();

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            nap(4_000);
            REPLY.complete("stored");
        }).start();
        long stamp = LOCK.writeLock();
        REPLY.thenRun(() -> LOCK.unlockWrite(stamp));
        LOCK.unlockRead(LOCK.readLock());
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
