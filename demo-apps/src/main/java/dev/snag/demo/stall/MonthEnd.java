package dev.snag.demo.stall;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A report sums three shards on a pool. One amount is no number, and its task's future swallows the exception, so the latch
 * stays at one and nothing is logged. A thread dump would show only an idle pool and a thread that waits.
 */
public final class MonthEnd {
    private static final List<String> SHARDS = List.of("1200", "n/a", "340");

    private MonthEnd() {}

    public static void main(String[] arguments) throws InterruptedException {
        Thread builder = new Thread(MonthEnd::buildReport, "report-builder");
        builder.start();
        while (builder.isAlive()) {
            System.out.println("Still building the report ...");
            TimeUnit.SECONDS.sleep(1);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // That is the bug.
    private static void buildReport() {
        ExecutorService pool = Executors.newFixedThreadPool(SHARDS.size());
        CountDownLatch summed = new CountDownLatch(SHARDS.size());
        AtomicLong total = new AtomicLong();
        for (String shard : SHARDS) {
            pool.submit(() -> {
                total.addAndGet(parseAmount(shard));
                summed.countDown();
            });
        }
        try {
            summed.await();
            System.out.println("Total: " + total);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pool.shutdown();
        }
    }

    private static long parseAmount(String text) {
        return Long.parseLong(text);
    }
}
