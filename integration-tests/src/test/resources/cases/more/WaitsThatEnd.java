// why: A wait that something outside will end is no deadlock: a time-out, a busy other pool, a task that its joiner runs.
// expect: none
// alone: Another case's threads would hide a false alarm that every thread is asleep.
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

public class WaitsThatEnd {
    public static void main(String[] args) throws Exception {
        ExecutorService single = Executors.newSingleThreadExecutor();
        Future<String> timedOut = single.submit(() -> CompletableFuture.supplyAsync(() -> "late", single)
                .completeOnTimeout("fallback", 2, TimeUnit.SECONDS)
                .thenApply(String::trim)
                .join());

        ExecutorService slow = Executors.newSingleThreadExecutor();
        ExecutorService readers = Executors.newSingleThreadExecutor();
        slow.submit(() -> {
            Thread.sleep(2000);
            return null;
        });
        Future<String> shared = slow.submit(() -> "value");
        readers.submit(() -> shared.get());
        Future<String> second = readers.submit(() -> shared.get());

        ForkJoinPool forkJoin = new ForkJoinPool(1);
        CountDownLatch gate = new CountDownLatch(1);
        Future<?> helped = forkJoin.submit(() -> forkJoin.submit(() -> {
            gate.await();
            return null;
        }).join());

        timedOut.get();
        second.get();
        gate.countDown();
        helped.get();
        List.of(single, slow, readers).forEach(ExecutorService::shutdown);
        System.out.println("done");
    }
}
