package shop;

import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SideBySideTest {
    private static final ExecutorService POOL = Executors.newFixedThreadPool(4);
    private static final ForkJoinPool FORK_JOIN = new ForkJoinPool(2);
    private static final ScheduledExecutorService TIMER = Executors.newScheduledThreadPool(2);
    private static final CyclicBarrier ALL_RUNNING = new CyclicBarrier(5);

    @Test
    void racesOnPool() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(POOL, counter::increment, counter::increment);
        });
    }

    @Test
    void racesOnThreads() throws Exception {
        meanwhile(() -> Twice.run(new Counter()::increment));
    }

    @Test
    void isCleanOnPool() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(POOL, counter::incrementSafely, counter::incrementSafely);
        });
    }

    @BeforeAll
    static void startsTheWorkers() {
        for (Executor pool : List.of(POOL, POOL, FORK_JOIN, TIMER)) {
            Twice.run(pool, () -> {}, () -> {});
        }
    }

    @Test
    void racesOnForkJoin() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(FORK_JOIN, counter::increment, counter::increment);
        });
    }

    @Test
    void racesOnTimer() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(TIMER, counter::increment, counter::increment);
        });
    }

    /** Every test is running from before the first race until after the last. */
    private static void meanwhile(Runnable work) throws Exception {
        ALL_RUNNING.await();
        work.run();
        ALL_RUNNING.await();
    }
}
