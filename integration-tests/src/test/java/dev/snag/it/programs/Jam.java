package dev.snag.it.programs;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Two threads each take a lock, and go for the other's once standard input ends. A crowd, whose size is the argument,
 * queues behind them, and as many threads sit idle.
 */
public final class Jam {
    public static final String HOSTILE = "<img src=x onerror=alert(1)>\"\\\u001b[31m";

    private static final Object LEDGER = new Object();
    private static final Lock VAULT = new ReentrantLock();
    private static final CountDownLatch HOLDING = new CountDownLatch(2);
    private static final CountDownLatch GO = new CountDownLatch(1);

    private Jam() {}

    public static void main(String[] arguments) throws IOException {
        new Thread(() -> withLedger(() -> holdUntilCue(() -> withVault(() -> {}))), "teller").start();
        new Thread(() -> withVault(() -> holdUntilCue(() -> withLedger(() -> {}))), HOSTILE).start();
        await(HOLDING);
        for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
            new Thread(() -> withVault(() -> {}), "customer-" + i).start();
            new Thread(() -> await(new CountDownLatch(1)), "spare-" + i).start();
        }
        System.out.println("ready");
        System.in.readAllBytes();
        GO.countDown();
    }

    private static void withLedger(Runnable work) {
        synchronized (LEDGER) {
            work.run();
        }
    }

    private static void withVault(Runnable work) {
        VAULT.lock();
        try {
            work.run();
        } finally {
            VAULT.unlock();
        }
    }

    private static void holdUntilCue(Runnable next) {
        HOLDING.countDown();
        await(GO);
        System.out.println("going");
        next.run();
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
