package dev.snag.it.programs.stress;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Fills a small pool with tasks that wait for another pool, which never waits for the first. */
final class Futures implements Workload {
    private final ExecutorService front = daemonPool(2);
    private final ExecutorService back = daemonPool(1);
    private final ExecutorService stealing = Executors.newWorkStealingPool(2);
    private long count;

    static ExecutorService daemonPool(int size) {
        return Executors.newFixedThreadPool(size, work -> {
            Thread worker = new Thread(work);
            worker.setDaemon(true);
            return worker;
        });
    }

    @Override
    public void round() throws ExecutionException, InterruptedException {
        front.submit(() -> back.submit(() -> count++).get()).get();
        CompletableFuture.runAsync(
                        () -> CompletableFuture.runAsync(Contention::dawdle, back)
                                .join(),
                        front)
                .thenComposeAsync(ignored -> CompletableFuture.runAsync(Contention::dawdle, front), back)
                .thenRunAsync(Contention::dawdle, stealing)
                .join();
    }

    @Override
    public long counted() {
        return count;
    }
}
