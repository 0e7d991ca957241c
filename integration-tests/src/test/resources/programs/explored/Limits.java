package explored;

import static explored.Expectations.expect;
import static explored.Steps.together;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.snag.api.Exploration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Programs that cannot be explored. */
final class Limits {
    static void explore() {
        expect("spin for good", "has not ended after", Exploration.random().maxSteps(5_000), () -> {
            Shared shared = new Shared();
            while (shared.count == 0) {}
        });
        ExecutorService outside = Executors.newSingleThreadExecutor();
        CompletableFuture.runAsync(() -> {}, outside).join();
        expect(
                "pool from outside",
                "outside the scheduler's control",
                Exploration.random(),
                () -> outside.submit(() -> {
                            MILLISECONDS.sleep(20);
                            return 1;
                        })
                        .get());
        outside.shutdown();
        AtomicInteger runs = new AtomicInteger();
        expect("steps that do not repeat", "different steps", Exploration.exhaustive(1), () -> {
            Shared shared = new Shared();
            int steps = runs.incrementAndGet();
            IntStream.range(0, steps).forEach(i -> shared.count = i);
            together(() -> shared.count = 1, () -> shared.count = 2);
        });
    }
}
