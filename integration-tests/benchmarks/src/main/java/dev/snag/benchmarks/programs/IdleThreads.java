package dev.snag.benchmarks.programs;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;

/**
 * Prints the share of one core that the whole JVM uses while 100,000 virtual threads wait, and how soon a deadlock is then
 * in the report. Arguments: a {@link Wait}, and the report's folder.
 */
public final class IdleThreads {
    /** What each thread waits for. */
    public enum Wait {
        OWN_QUEUE,
        OWN_FUTURE,
        ONE_LATCH
    }

    private static final int THREADS = 100_000;
    private static final Duration WARM_UP = Duration.ofSeconds(30);

    /** Long enough to take in two searches for stalls. */
    private static final Duration SPAN = Duration.ofMinutes(2);

    private IdleThreads() {}

    public static void main(String[] arguments) throws Exception {
        if (Runtime.version().feature() < 21) {
            System.out.println("needs JDK 21");
            return;
        }
        startWaiters(Wait.valueOf(arguments[0]));
        Thread.sleep(WARM_UP.toMillis());
        Duration before = processorTime();
        Thread.sleep(SPAN.toMillis());
        double share = 100.0 * processorTime().minus(before).toNanos() / SPAN.toNanos();

        long start = System.nanoTime();
        deadlock();
        while (!hasDeadlock(Path.of(arguments[1]))) {
            Thread.sleep(20);
        }
        System.out.printf(
                "%.1f%% of a core; a deadlock is reported in %.1f s%n", share, (System.nanoTime() - start) / 1e9);
    }

    private static void startWaiters(Wait wait) throws ReflectiveOperationException {
        ExecutorService threads = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        CountDownLatch never = new CountDownLatch(1);
        for (int i = 0; i < THREADS; i++) {
            Future<?> unused = threads.submit(() -> {
                switch (wait) {
                    case OWN_QUEUE -> new LinkedBlockingQueue<>().take();
                    case OWN_FUTURE -> new CompletableFuture<>().get();
                    case ONE_LATCH -> never.await();
                }
                return null;
            });
        }
    }

    private static void deadlock() {
        Object[] locks = {new Object(), new Object()};
        Phaser bothHold = new Phaser(2);
        for (int i = 0; i < 2; i++) {
            Object outer = locks[i];
            Object inner = locks[1 - i];
            Thread thread = new Thread(() -> {
                synchronized (outer) {
                    bothHold.arriveAndAwaitAdvance();
                    synchronized (inner) {
                        bothHold.arrive();
                    }
                }
            });
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static boolean hasDeadlock(Path reports) throws IOException {
        try (DirectoryStream<Path> own = Files.newDirectoryStream(
                reports, "snag-" + ProcessHandle.current().pid() + "-*.json")) {
            return Files.readString(own.iterator().next()).contains("\"deadlock\"");
        }
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
