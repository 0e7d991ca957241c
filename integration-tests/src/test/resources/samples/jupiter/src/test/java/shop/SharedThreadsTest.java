package shop;

import java.util.concurrent.BlockingQueue;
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
        SELLER.submit(() -> TILL.sell(() -> {})).get();
    }

    @Test
    void b_audits() throws Exception {
        AUDITOR.submit(() -> TILL.audit(() -> {})).get();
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
