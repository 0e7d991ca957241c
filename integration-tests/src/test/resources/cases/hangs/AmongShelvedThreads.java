// why: Among thousands of idle virtual threads, the watchdog stops looking at those that wait. It still finds two that wake and
// why: deadlock, a cycle through one that stays asleep, and one whose latch has lost its worker.
// jdk: 21
// options: stallSeconds=1 detect=deadlocks
// hangs: yes
// expect: deadlock threads=woken-left,woken-right
// expect: deadlock threads=joiner,sleeper
// expect: stall threads=forgotten mentions=NumberFormatException
// allow: lock-order

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

public class AmongShelvedThreads {
    static final BlockingQueue<String> GO = new LinkedBlockingQueue<>();
    static final Phaser BOTH_HOLD = new Phaser(2);

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2_000; i++) {
            start("idle", () -> new LinkedBlockingQueue<>().take());
        }
        Lock left = new ReentrantLock();
        Lock right = new ReentrantLock();
        start("woken-left", () -> cross(left, right));
        start("woken-right", () -> cross(right, left));
        Lock desk = new ReentrantLock();
        Condition bell = desk.newCondition();
        Thread sleeper = start("sleeper", () -> {
            desk.lock();
            bell.await();
            return null;
        });
        start("forgotten", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("failing", () -> {
                Thread.sleep(3_000);
                return Integer.parseInt("x");
            });
            done.await();
            return null;
        });
        Thread.sleep(3_000);
        GO.add("left");
        GO.add("right");
        new Thread(new FutureTask<>(() -> {
            desk.lock();
            sleeper.join();
            return null;
        }), "joiner").start();
        while (true) {
            Thread.sleep(100);
        }
    }

    static Object cross(Lock first, Lock second) throws InterruptedException {
        GO.take();
        first.lock();
        BOTH_HOLD.arriveAndAwaitAdvance();
        second.lock();
        return null;
    }

    static Thread start(String name, Callable<?> work) {
        return Thread.ofVirtual().name(name).start(new FutureTask<>(work));
    }
}
