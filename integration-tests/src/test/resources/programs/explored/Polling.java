package explored;

import static explored.Expectations.expect;
import static explored.Steps.start;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.snag.api.Exploration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/** Periodic tasks and polling loops, which are a hang only if they get nowhere. */
final class Polling {
    /** More than a lull's steps, and more than its hour. */
    private static final int TICKS = 25_000;

    static void explore() {
        Exploration once = Exploration.random().schedules(1);
        expect("ticks beside a forgotten latch", "asleep", once, () -> {
            Shared shared = new Shared();
            Executors.newScheduledThreadPool(1).scheduleAtFixedRate(() -> shared.count++, 1, 1, SECONDS);
            new CountDownLatch(1).await();
        });
        expect("quick polls for good", "asleep", once.maxSteps(10_000), () -> {
            Shared shared = new Shared();
            while (shared.count == 0) {
                Thread.sleep(50);
            }
        });
        expect("ticks count a latch down", "passes", once, () -> {
            CountDownLatch ticks = new CountDownLatch(TICKS);
            start(() -> {
                for (int i = 0; i < TICKS; i++) {
                    Thread.sleep(1_000);
                    ticks.countDown();
                }
            });
            ticks.await();
        });
        expect("ticks raise a polled count", "passes", once, () -> {
            Shared shared = new Shared();
            ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
            timer.scheduleAtFixedRate(() -> shared.write(shared.read() + 1), 1, 1, SECONDS);
            while (shared.read() < TICKS / 4) {
                Thread.sleep(1_000);
            }
            timer.shutdown();
        });
        expect("ticks beside a long time-out", "passes", once, () -> {
            ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
            timer.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
            new CountDownLatch(1).await(2, HOURS);
            timer.shutdown();
        });
    }
}
