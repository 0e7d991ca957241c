import dev.snag.api.Finding;
import dev.snag.api.Snag;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs seeded blocks side by side. Each passes a task along a random chain of shared pools and new threads, and at its
 * end writes a field, racily or not. The oracle is the plan: a block must have a finding exactly if it was to race.
 */
public class RandomBlame {
    static final int LANES = 4;
    static final int BLOCKS = 50;
    static final List<Executor> EXECUTORS = List.of(
            task -> new Thread(task).start(),
            Executors.newSingleThreadExecutor(),
            Executors.newFixedThreadPool(3),
            Executors.newCachedThreadPool(),
            Executors.newScheduledThreadPool(2),
            new ForkJoinPool(2));

    int value;

    public static void main(String[] args) throws Exception {
        var lanes = Executors.newFixedThreadPool(LANES);
        List<Future<String>> results = new ArrayList<>();
        for (int seed = 0; seed < LANES * BLOCKS; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            results.add(lanes.submit(() -> run(random)));
        }
        for (Future<String> result : results) {
            System.out.println(result.get());
        }
        System.exit(0);
    }

    static String run(Random random) {
        boolean racy = random.nextBoolean();
        List<Integer> route =
                random.ints(1 + random.nextInt(4), 0, EXECUTORS.size()).boxed().toList();
        List<Finding> found = Snag.findingsOf(() -> {
            RandomBlame shared = new RandomBlame();
            AtomicBoolean written = new AtomicBoolean();
            CountDownLatch ordered = new CountDownLatch(racy ? 0 : 1);
            CountDownLatch done = new CountDownLatch(1);
            pass(route, () -> {
                while (!written.getOpaque() || (!racy && ordered.getCount() > 0)) {
                    Thread.yield();
                }
                shared.value = 2;
                done.countDown();
            });
            shared.value = 1;
            written.setOpaque(true);
            if (!racy) {
                ordered.countDown();
            }
            done.await();
        });
        return (racy ? "racy " : "clean ") + found.size();
    }

    static void pass(List<Integer> route, Runnable last) {
        EXECUTORS
                .get(route.get(0))
                .execute(route.size() == 1 ? last : () -> pass(route.subList(1, route.size()), last));
    }
}
