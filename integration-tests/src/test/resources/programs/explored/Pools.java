package explored;

import static explored.Expectations.fails;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Executors, futures and virtual threads. */
final class Pools {
    static void explore() {
        passes("fixed pool", () -> require(sumOn(Executors.newFixedThreadPool(2), true) == 3));
        passes("cached pool", () -> require(sumOn(Executors.newCachedThreadPool(), true) == 3));
        passes("work-stealing pool", () -> require(sumOn(Executors.newWorkStealingPool(2), true) == 3));
        fails("lost update in a pool", "exception", () -> require(sumOn(Executors.newFixedThreadPool(2), false) == 3));
        fails(
                "pool left running",
                "asleep",
                () -> Executors.newFixedThreadPool(1).execute(() -> {}));
        fails("starved pool", "deadlock", () -> {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            pool.submit(() -> pool.submit(() -> 1).get()).get();
        });
        passes("common pool", () -> {
            require(IntStream.range(0, 8).parallel().sum() == 28);
            require(CompletableFuture.supplyAsync(() -> 1)
                            .thenCombine(CompletableFuture.supplyAsync(() -> 2), Integer::sum)
                            .join()
                    == 3);
        });
        passes(
                "future that times out",
                () -> require(new CompletableFuture<Integer>()
                                .completeOnTimeout(7, 10, SECONDS)
                                .join()
                        == 7));
        fails("lost update in futures", "exception", () -> {
            Shared shared = new Shared();
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> shared.count++);
            shared.count++;
            other.join();
            require(shared.count == 2);
        });
        if (Runtime.version().feature() >= 21) {
            passes("virtual threads", () -> require(sumOn(virtualThreads(), true) == 3));
            fails("lost update in virtual threads", "exception", () -> require(sumOn(virtualThreads(), false) == 3));
        }
    }

    static ExecutorService virtualThreads() throws ReflectiveOperationException {
        return (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    }

    static int sumOn(ExecutorService pool, boolean atomically) throws Exception {
        AtomicInteger sum = new AtomicInteger();
        Runnable add = atomically ? sum::incrementAndGet : () -> sum.set(sum.get() + 1);
        for (Future<?> future : List.of(pool.submit(add), pool.submit(add), pool.submit(add))) {
            future.get();
        }
        pool.shutdown();
        require(pool.awaitTermination(1, SECONDS));
        return sum.get();
    }
}
