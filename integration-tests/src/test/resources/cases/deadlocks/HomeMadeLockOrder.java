// why: Home-made locks add lock order like any other: a blocking call does, an attempt or a call that throws does not.
// expect: lock-order threads=left,right subject="HomeMadeLockOrder.A, HomeMadeLockOrder.B"

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

public class HomeMadeLockOrder {
    static final class Spin {
        private final AtomicBoolean held = new AtomicBoolean();

        @Acquires(reentrant = false)
        void lock() {
            while (!tryLock()) {
                Thread.yield();
            }
        }

        @Acquires
        boolean tryLock() {
            return held.compareAndSet(false, true);
        }

        @Acquires
        void lockOrFail() {
            throw new IllegalStateException();
        }

        @Releases
        void unlock() {
            held.set(false);
        }
    }

    static final Spin A = new Spin();
    static final Spin B = new Spin();
    static final Spin C = new Spin();

    public static void main(String[] args) throws Exception {
        CountDownLatch leftDone = new CountDownLatch(1);
        new Thread(() -> {
            A.lock();
            B.lock();
            B.unlock();
            C.lock();
            C.unlock();
            A.unlock();
            leftDone.countDown();
        }, "left").start();
        leftDone.await();
        Thread.currentThread().setName("right");
        C.lock();
        if (A.tryLock()) {
            A.unlock();
        }
        try {
            A.lockOrFail();
        } catch (IllegalStateException expected) {
            C.unlock();
        }
        B.lock();
        A.lock();
        System.out.println("done");
    }
}
