// why: Two single-thread pools wait for each other's queued tasks, one through a wrapper and one through a stage.
// expect: deadlock threads=orders,billing
// hangs: yes
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;

public class PoolsStarveEachOther {
    public static void main(String[] args) {
        ExecutorService orders = Executors.newSingleThreadExecutor(task -> new Thread(task, "orders"));
        ExecutorService billing = Executors.newSingleThreadExecutor(task -> new Thread(task, "billing"));
        Phaser bothBusy = new Phaser(2);
        orders.submit(() -> {
            bothBusy.arriveAndAwaitAdvance();
            return new ExecutorCompletionService<String>(billing).submit(() -> "invoice").get();
        });
        billing.submit(() -> {
            bothBusy.arriveAndAwaitAdvance();
            return CompletableFuture.supplyAsync(() -> "order", task -> orders.execute(() -> task.run()))
                    .thenApply(String::length)
                    .join();
        });
    }
}
