package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Thousands of threads that come and go, as in an ordinary suite, hit no limit and hide no race. */
@LongTest
class ShortLivedThreadsIT {
    private static final String PROGRAM = """
            import java.util.concurrent.*;

            public class Churn {
                static int done;
                static int forgotten;

                static synchronized void work() {
                    done++;
                }

                public static void main(String[] args) throws Exception {
                    new Thread(() -> forgotten = 1, "first").start();
                    for (int test = 0; test < 1_000; test++) {
                        CountDownLatch latch = new CountDownLatch(1);
                        new Thread(() -> { work(); latch.countDown(); }).start();
                        latch.await();
                        ExecutorService pool = Executors.newSingleThreadExecutor();
                        pool.submit(Churn::work).get();
                        pool.shutdown();
                    }
                    forgotten = 2;
                }
            }""";

    @TempDir
    Path folder;

    @Test
    void threadsThatAreHeardFromButNeverJoined() throws IOException {
        Report report =
                Launch.ofText(folder, "Churn", PROGRAM).run().assertStatus(0).report();

        assertThat(report.limitsHit()).isEmpty();
        assertThat(report.findings()).extracting(Finding::subject).containsExactly("Churn.forgotten");
    }
}
