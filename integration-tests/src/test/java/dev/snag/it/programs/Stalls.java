package dev.snag.it.programs;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;

/** Threads that wait until standard input ends: in a {@code stall}, or else behind a lock that {@code main} holds. */
public final class Stalls {
    private static final ReentrantLock LEDGER = new ReentrantLock();

    private Stalls() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments[0].equals("stall")) {
            stall();
        } else {
            holdLock();
        }
    }

    private static void stall() throws Exception {
        AtomicReference<CountDownLatch> latch = new AtomicReference<>();
        AtomicReference<WeakReference<Object>> worker = new AtomicReference<>();
        AtomicReference<WeakReference<Object>> failure = new AtomicReference<>();
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            worker.set(new WeakReference<>(thread));
            failure.set(new WeakReference<>(thrown));
        });
        Thread builder = new Thread(
                () -> {
                    latch.set(new CountDownLatch(1));
                    new Thread(Stalls::parseAmount, "shard").start();
                    try {
                        latch.get().await();
                    } catch (InterruptedException e) {
                        throw new IllegalStateException(e);
                    }
                },
                "builder");
        builder.start();
        System.in.read();
        while (worker.get().get() != null || failure.get().get() != null) {
            System.gc();
            Thread.sleep(50);
        }
        latch.get().countDown();
        builder.join();
        System.out.println("done");
    }

    private static void parseAmount() {
        throw new NumberFormatException("secret");
    }

    private static void holdLock() throws IOException, InterruptedException {
        LEDGER.lock();
        try {
            Thread auditor = new Thread(Stalls::audit, "auditor");
            auditor.start();
            while (auditor.getState() != Thread.State.WAITING) {
                Thread.sleep(10);
            }
            System.out.println("ready");
            System.in.read();
        } finally {
            LEDGER.unlock();
        }
    }

    private static void audit() {
        LEDGER.lock();
        try {
            System.out.println("audited");
        } finally {
            LEDGER.unlock();
        }
    }
}
