package shop;

import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.Test;

public class SideBySideTest {
    private static final ExecutorService POOL = Executors.newFixedThreadPool(4);
    private static final CyclicBarrier ALL_RUNNING = new CyclicBarrier(3);

    @Test
    public void racesOnPool() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(POOL, counter::increment, counter::increment);
        });
    }

    @Test
    public void racesOnThreads() throws Exception {
        meanwhile(() -> Twice.run(new Counter()::increment));
    }

    @Test
    public void isCleanOnPool() throws Exception {
        meanwhile(() -> {
            Counter counter = new Counter();
            Twice.run(POOL, counter::incrementSafely, counter::incrementSafely);
        });
    }

    /** Every test is running from before the first race until after the last. */
    private static void meanwhile(Runnable work) throws Exception {
        ALL_RUNNING.await();
        work.run();
        ALL_RUNNING.await();
    }
}
