package shop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

final class Orders {
    private Orders() {}

    /** The task fails before it counts down, and a clock ticks on meanwhile. */
    static void awaitPrice() throws InterruptedException {
        ScheduledExecutorService clock = Executors.newScheduledThreadPool(1);
        ExecutorService pricing = Executors.newFixedThreadPool(1);
        try {
            clock.scheduleAtFixedRate(() -> {}, 0, 50, TimeUnit.MILLISECONDS);
            CountDownLatch priced = new CountDownLatch(1);
            pricing.submit(() -> {
                lookUpPrice();
                priced.countDown();
            });
            priced.await();
        } finally {
            clock.shutdownNow();
            pricing.shutdownNow();
        }
    }

    private static void lookUpPrice() {
        throw new IllegalStateException("secret");
    }
}
