package shop;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs code on two threads, with the same outcome on any schedule. */
public final class Twice {
    /** Starts a daemon for each task. */
    public static final Executor NEW_THREADS = task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    };

    private Twice() {}

    public static void run(Runnable task) {
        run(NEW_THREADS, task, task);
    }

    /** The second task follows the first in time, but opaque accesses do not order them. */
    public static void run(Executor executor, Runnable first, Runnable second) {
        AtomicInteger stage = new AtomicInteger();
        CompletableFuture<Void> later = CompletableFuture.runAsync(
                () -> {
                    stage.setOpaque(1);
                    await(stage, 2);
                    second.run();
                },
                executor);
        CompletableFuture<Void> earlier = CompletableFuture.runAsync(
                () -> {
                    await(stage, 1);
                    first.run();
                    stage.setOpaque(2);
                },
                executor);
        CountDownLatch done = new CountDownLatch(1);
        CompletableFuture.allOf(earlier, later).thenRun(done::countDown);
        // A join could make a fork-join worker run one of the tasks itself.
        await(done);
    }

    public static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void await(AtomicInteger stage, int wanted) {
        while (stage.getOpaque() < wanted) {
            Thread.yield();
        }
    }
}
