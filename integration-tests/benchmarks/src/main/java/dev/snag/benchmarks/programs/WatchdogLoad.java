package dev.snag.benchmarks.programs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;

/** Prints the watchdog's milliseconds of CPU for each look. Arguments: a {@link Shape}, and how many threads wait. */
public final class WatchdogLoad {
    /** How the threads wait for each other. */
    public enum Shape {
        /** Each waits for the next, and the last for the main thread, which is free. */
        CHAIN,
        /** Each waits for the next, and the last for the first: one deadlock. */
        RING,
        /** Half of them hold a read lock and wait in a chain. The others each wait for all of those, to write. */
        READERS
    }

    private static final int WARM_UP_SECONDS = 4;
    private static final int SECONDS = 3;

    private WatchdogLoad() {}

    public static void main(String[] arguments) throws InterruptedException {
        Shape shape = Shape.valueOf(arguments[0]);
        int threads = Integer.parseInt(arguments[1]);
        int links = shape == Shape.READERS ? threads / 2 : threads;
        Lock[] locks = Stream.generate(ReentrantLock::new).limit(links + 1L).toArray(Lock[]::new);
        ReadWriteLock shared = new ReentrantReadWriteLock();
        CountDownLatch holding = new CountDownLatch(links);
        locks[links].lock();
        for (int i = 0; i < links; i++) {
            Lock own = locks[i];
            Lock next = locks[shape == Shape.RING ? (i + 1) % links : i + 1];
            start(() -> {
                if (shape == Shape.READERS) {
                    shared.readLock().lock();
                }
                own.lock();
                holding.countDown();
                await(holding);
                next.lock();
            });
        }
        holding.await();
        for (int i = links; i < threads; i++) {
            start(shared.writeLock()::lock);
        }
        Thread.sleep(WARM_UP_SECONDS * 1_000L);
        ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
        long watchdog = Arrays.stream(jvm.getThreadInfo(jvm.getAllThreadIds()))
                .filter(info -> info != null && info.getThreadName().equals("snag-watchdog"))
                .mapToLong(ThreadInfo::getThreadId)
                .findFirst()
                .orElseThrow();
        long before = jvm.getThreadCpuTime(watchdog);
        // It parks once between two looks.
        long looks = jvm.getThreadInfo(watchdog).getWaitedCount();
        Thread.sleep(SECONDS * 1_000L);
        System.out.println((jvm.getThreadCpuTime(watchdog) - before)
                / 1e6
                / (jvm.getThreadInfo(watchdog).getWaitedCount() - looks));
    }

    private static void start(Runnable waiter) {
        Thread thread = new Thread(waiter);
        thread.setDaemon(true);
        thread.start();
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
