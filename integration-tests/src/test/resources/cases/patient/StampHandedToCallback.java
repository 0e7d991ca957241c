// why: A StampedLock has no owner, so asynchronous code may unlock it in a callback. The second write only waits 200 ms for the
// why: first.
// expect: none
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.StampedLock;

public class StampHandedToCallback {
    public static void main(String[] args) throws Exception {
        StampedLock lock = new StampedLock();
        for (int write = 0; write < 2; write++) {
            long stamp = lock.writeLock();
            CompletableFuture.runAsync(() -> nap(200)).whenComplete((result, failure) -> lock.unlockWrite(stamp));
        }
        System.out.println("done");
    }

    static void nap(long millis) {
        try { Thread.sleep(millis); } catch (InterruptedException e) { throw new IllegalStateException(e); }
    }
}
