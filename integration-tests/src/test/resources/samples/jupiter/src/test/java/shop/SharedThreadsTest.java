package shop;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Threads that outlive a test, and serve the next. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class SharedThreadsTest {
    private static final ExecutorService SELLER = Executors.newSingleThreadExecutor();
    private static final ExecutorService AUDITOR = Executors.newSingleThreadExecutor();
    private static final Till TILL = new Till();
    private static final BlockingQueue<Runnable> JOBS = new LinkedBlockingQueue<>();

    @Test
    void a_sells() throws Exception {
        runOn(SELLER, () -> TILL.sell(() -> {}));
    }

    @Test
    void b_audits() throws Exception {
        runOn(AUDITOR, () -> TILL.audit(() -> {}));
    }

    @Test
    void c_startsWorkers() {
        Twice.NEW_THREADS.execute(SharedThreadsTest::work);
        Twice.NEW_THREADS.execute(SharedThreadsTest::work);
    }

    @Test
    void d_racesOnThem() {
        Counter counter = new Counter();
        Twice.run(JOBS::add, counter::increment, counter::increment);
    }

    /** Waiting for the task's future would order it before the next test's. A latch does not. */
    private static void runOn(ExecutorService pool, Runnable task) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        pool.execute(() -> {
            task.run();
            done.countDown();
        });
        done.await();
    }

    private static void work() {
        try {
            while (true) {
                JOBS.take().run();
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
