package theatre;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Its worker was started before any schedule. */
class SharedPoolTest {
    private static ThreadPoolExecutor clerk;

    @BeforeAll
    static void open() {
        clerk = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
        clerk.prestartAllCoreThreads();
    }

    @AfterAll
    static void close() {
        clerk.shutdown();
    }

    @Test
    void aFreeSeatIsSold() throws Exception {
        assertTrue(clerk.submit(() -> new Seats().book(7, "Ada")).get(1, TimeUnit.MINUTES));
    }
}
