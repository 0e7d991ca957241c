package dev.snag.it.programs.faults;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/**
 * Races and deadlocks. When its input ends, it synchronises in every way with not a byte to spare, and deadlocks once
 * more after the heap is free again.
 */
public final class FullHeap {
    private static Object[] ballast;
    private static volatile int turn = -1;
    private static int handedOver;
    static int racy;

    private FullHeap() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        // A thread each, since Snag may stop watching one whose hook has failed.
        for (int kind = 0; kind < Exercises.KINDS; kind++) {
            // Resolving a call for the first time takes memory, with or without Snag.
            new Exercises().run(kind);
            startWorker(kind, new Exercises());
        }
        Thread other = new Thread(() -> racy++);
        other.start();
        racy++;
        other.join();
        deadlock();
        System.in.readAllBytes();

        turn = 0;
        awaitTurn(Exercises.KINDS);
        ballast = null;
        System.out.println(handedOver == Exercises.KINDS ? "done" : "only " + handedOver);
        deadlock();
    }

    private static void startWorker(int kind, Exercises exercises) {
        Thread worker = new Thread(() -> {
            try {
                awaitTurn(kind);
                fillHeap();
                handedOver += exercises.run(kind) ? 1 : 0;
            } catch (Throwable failure) {
                ballast = null;
                failure.printStackTrace();
            }
            turn = kind + 1;
        });
        worker.start();
    }

    private static void awaitTurn(int wanted) {
        while (turn != wanted) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private static void fillHeap() {
        for (int length = 1 << 16; length > 0; length >>= 4) {
            try {
                while (true) {
                    Object[] more = new Object[length];
                    more[0] = ballast;
                    ballast = more;
                }
            } catch (OutOfMemoryError full) {
                // Smaller pieces may still fit.
            }
        }
    }

    private static void deadlock() {
        CountDownLatch bothHold = new CountDownLatch(2);
        Object left = new Object();
        Object right = new Object();
        new Thread(() -> cross(left, right, bothHold)).start();
        new Thread(() -> cross(right, left, bothHold)).start();
    }

    private static void cross(Object first, Object second, CountDownLatch bothHold) {
        synchronized (first) {
            bothHold.countDown();
            while (bothHold.getCount() > 0) {
                Thread.onSpinWait();
            }
            synchronized (second) {
                System.out.println("no deadlock");
            }
        }
    }
}
