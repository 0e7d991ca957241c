package dev.snag.it.programs;

import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Lock cycles that come about in every run, each in threads whose names start with the given word. */
final class Cycles {
    private final Object front = new Object();
    private final Object back = new Object();

    /** Takes the locks in both orders, one after the other, and returns. */
    void invert(String name) throws InterruptedException {
        Semaphore turn = new Semaphore(0);
        Runnable first = () -> {
            nest(front, () -> {}, back);
            turn.release();
        };
        Runnable second = () -> {
            turn.acquireUninterruptibly();
            nest(back, () -> {}, front);
        };
        Threads.together(name + "-left", first, name + "-right", second);
    }

    /** Returns once both threads hold their first lock. */
    void deadlock(String name) {
        Phaser holding = new Phaser(3);
        Threads.start(name + "-left", () -> nest(front, holding::arriveAndAwaitAdvance, back));
        Threads.start(name + "-right", () -> nest(back, holding::arriveAndAwaitAdvance, front));
        holding.arriveAndAwaitAdvance();
    }

    /** Starts a thread that wants one of the locks. */
    void queueBehind(String name) {
        Threads.start(name, () -> nest(front, () -> {}, front));
    }

    static void livelock(String name) {
        Phaser step = new Phaser(2);
        Lock spoon = new ReentrantLock();
        Lock fork = new ReentrantLock();
        Threads.start(name + "-left", () -> backOffInStep(spoon, fork, step));
        Threads.start(name + "-right", () -> backOffInStep(fork, spoon, step));
    }

    private static void nest(Object outer, Runnable between, Object inner) {
        synchronized (outer) {
            between.run();
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    private static void backOffInStep(Lock mine, Lock yours, Phaser step) {
        boolean won = false;
        while (!won) {
            mine.lock();
            try {
                step.arriveAndAwaitAdvance();
                won = yours.tryLock();
                step.arriveAndAwaitAdvance();
            } finally {
                mine.unlock();
            }
        }
    }
}
