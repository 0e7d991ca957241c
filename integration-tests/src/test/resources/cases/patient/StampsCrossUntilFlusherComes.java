// why: Two threads each hold a stamp and want the other, but one has left its stamp for a flusher that polls.
// expect: none
// allow: lock-order

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.StampedLock;

public class StampsCrossUntilFlusherComes {
    public static void main(String[] args) throws Exception {
        StampedLock front = new StampedLock();
        StampedLock back = new StampedLock();
        Queue<Long> toFlush = new ConcurrentLinkedQueue<>();
        Phaser bothHold = new Phaser(2);
        new Thread(() -> {
            nap(4_000);
            front.unlockWrite(toFlush.remove());
        }, "flusher").start();
        new Thread(() -> {
            long own = back.writeLock();
            bothHold.arriveAndAwaitAdvance();
            front.unlockWrite(front.writeLock());
            back.unlockWrite(own);
        }).start();
        toFlush.add(front.writeLock());
        bothHold.arriveAndAwaitAdvance();
        back.unlockWrite(back.writeLock());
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
