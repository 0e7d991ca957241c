import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.testing.jupiter.Explore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests under {@code @Explore}, each with another outcome. */
class Annotated {
    @TempDir
    static Path shared;

    static int classSetUps;
    static int open;
    static int soloRuns;
    static int leftovers;

    final AtomicInteger count = new AtomicInteger();
    boolean injected;
    int plain;

    @RegisterExtension
    final BeforeEachCallback injector = context -> injected = true;

    @BeforeAll
    static void setUpClass() throws Exception {
        classSetUps++;
        Files.createFile(shared.resolve("fixture"));
    }

    @AfterAll
    static void tearDownClass() {
        System.out.println(classSetUps + " class set-up, " + open + " left open, " + soloRuns + " solo run");
    }

    @BeforeEach
    void setUp() {
        open++;
    }

    @AfterEach
    void tearDown() {
        open--;
    }

    static void twice(Runnable work) throws InterruptedException {
        Thread other = new Thread(work);
        other.start();
        work.run();
        other.join();
    }

    @Test
    @Explore
    void lostUpdate() throws Exception {
        twice(() -> count.set(count.get() + 1));
        assertEquals(2, count.get());
    }

    @Test
    @Explore(schedules = 20)
    void correct(@TempDir Path own) throws Exception {
        Files.createFile(own.resolve("once"));
        twice(count::incrementAndGet);
        assertEquals(2, count.get());
        assertTrue(injected && Files.exists(shared.resolve("fixture")));
    }

    @Test
    @Explore(pastRaces = true)
    void pastTheRace() throws Exception {
        twice(() -> plain++);
        assertEquals(2, plain);
    }

    @Test
    @Explore
    void solo() {
        soloRuns++;
    }

    @Test
    @Explore
    void passesOnlyOnce() throws Exception {
        twice(count::incrementAndGet);
        assertEquals(1, ++leftovers);
    }

    @Test
    @Explore
    void assumes() {
        assumeTrue(count.get() > 0);
    }

    @Test
    @Explore(schedules = 5)
    void leavesAPool() throws Exception {
        CountDownLatch ticked = new CountDownLatch(2);
        Executors.newScheduledThreadPool(1).scheduleAtFixedRate(ticked::countDown, 1, 1, TimeUnit.MINUTES);
        ticked.await();
    }

    @Test
    @Explore(schedules = Integer.MAX_VALUE, seconds = 1)
    void outOfTime() throws Exception {
        twice(count::incrementAndGet);
    }

    @Test
    void ordinary() {
        assertEquals(0, count.get());
    }

    @Nested
    @Explore(schedules = 50)
    class Inner {
        @ParameterizedTest(name = "atomic {0}")
        @ValueSource(booleans = {true, false})
        void adds(boolean atomic) throws Exception {
            twice(atomic ? count::incrementAndGet : () -> count.set(count.get() + 1));
            assertEquals(2, count.get());
        }
    }
}
