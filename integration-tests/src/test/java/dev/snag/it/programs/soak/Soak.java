package dev.snag.it.programs.soak;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Churns threads, virtual threads, locks, arrays and class loaders for at least the given rounds and seconds. After every
 * hundred rounds it prints the live heap, in KB. It ends with one race, to show that Snag still sees.
 */
public final class Soak {
    private static final int ROUNDS_PER_SAMPLE = 100;
    private static final Object GATE = new Object();
    private static final Map<Integer, int[]> LATEST = new ConcurrentHashMap<>();

    static int racy;

    private Soak() {}

    public static void main(String[] args) throws Exception {
        int leastRounds = Integer.parseInt(args[0]);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Integer.parseInt(args[1]));
        Executor perTask = threadPerTask();
        for (int round = 1; round <= leastRounds || System.nanoTime() - end < 0; round++) {
            churn(perTask, round);
            for (int i = 0; i < 4; i++) {
                Host.plugIn();
            }
            if (round > leastRounds) {
                // A long run leaves the machine to others.
                Thread.sleep(60);
            }
            if (round % ROUNDS_PER_SAMPLE == 0) {
                System.out.println("live " + liveKilobytes());
            }
        }
        together(() -> racy++, () -> racy++);
        System.out.println(Host.ranEveryPlugin() ? "done" : "wrong");
    }

    private static void churn(Executor perTask, int round) throws InterruptedException {
        long[] halves = new long[20_000];
        together(() -> fill(halves, 0), () -> fill(halves, 1));
        List<CompletableFuture<Void>> tasks = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            int key = i;
            tasks.add(CompletableFuture.runAsync(() -> nest(key, round + halves[key]), perTask));
        }
        tasks.forEach(CompletableFuture::join);
    }

    private static void fill(long[] shared, int parity) {
        for (int i = parity; i < shared.length; i += 2) {
            shared[i] = i;
        }
        nest(-parity, shared[parity]);
    }

    /** Takes new locks of every kind, under one that lives on. */
    private static void nest(int key, long value) {
        Object monitor = new Object();
        Lock[] locks = {new ReentrantLock(), new ReentrantReadWriteLock().readLock(), new StampedLock().asWriteLock()};
        Semaphore permit = new Semaphore(1);
        AtomicLongArray atomics = new AtomicLongArray(4);
        Map<Integer, Long> map = new HashMap<>();
        int[] cells = new int[2_000];
        synchronized (GATE) {
            for (Lock lock : locks) {
                lock.lock();
                try {
                    synchronized (monitor) {
                        permit.acquireUninterruptibly();
                        map.put(map.size(), atomics.addAndGet(map.size(), value));
                        cells[map.size() * 500]++;
                        permit.release();
                    }
                } finally {
                    lock.unlock();
                }
            }
        }
        LATEST.put(key, cells);
    }

    private static void together(Runnable first, Runnable second) throws InterruptedException {
        Thread one = new Thread(first);
        Thread other = new Thread(second);
        one.start();
        other.start();
        one.join();
        other.join();
    }

    /** Virtual threads, where the JDK has them. */
    private static Executor threadPerTask() throws ReflectiveOperationException {
        return Runtime.version().feature() < 21
                ? task -> new Thread(task).start()
                : (Executor) Executors.class
                        .getMethod("newVirtualThreadPerTaskExecutor")
                        .invoke(null);
    }

    /** Snag's own threads free state after a collection, so this gives them time between several. */
    private static long liveKilobytes() throws InterruptedException {
        for (int i = 0; i < 2; i++) {
            System.gc();
            Thread.sleep(250);
        }
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 10;
    }
}
