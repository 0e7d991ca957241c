// why: Two deadlocked virtual threads are found among 100,000 that are parked, queued on a lock or busy. Main keeps a wanted lock for good, which is a stall after ten seconds.
// expect: deadlock threads=left,right
// allow: lock-order
// allow: stall
// hangs: yes
// limit: more threads than clock slots
// jdk: 21

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

public class AmongManyVirtualThreads {
    static final int CROWD = 100_000;
    static final CountDownLatch STARTED = new CountDownLatch(CROWD);
    static final Phaser BOTH_HOLDING = new Phaser(2);
    static final Lock HELD_BY_MAIN = new ReentrantLock();

    static void mingle(int number) {
        STARTED.countDown();
        if (number % 10 == 0) {
            work();
        } else if (number % 10 == 1) {
            HELD_BY_MAIN.lock();
        }
        idle();
    }

    static void work() {
        Lock own = new ReentrantLock();
        while (true) {
            own.lock();
            own.unlock();
            LockSupport.parkNanos(1_000_000_000);
        }
    }

    static void idle() {
        while (true) {
            LockSupport.park();
        }
    }

    static void nest(Lock outer, Lock inner) {
        outer.lock();
        BOTH_HOLDING.arriveAndAwaitAdvance();
        inner.lock();
    }

    public static void main(String[] args) throws InterruptedException {
        HELD_BY_MAIN.lock();
        for (int i = 0; i < CROWD; i++) {
            int number = i;
            Thread.startVirtualThread(() -> mingle(number));
        }
        STARTED.await();
        Lock front = new ReentrantLock();
        Lock back = new ReentrantLock();
        Thread.ofVirtual().name("left").start(() -> nest(front, back));
        Thread.ofVirtual().name("right").start(() -> nest(back, front));
        idle();
    }
}
