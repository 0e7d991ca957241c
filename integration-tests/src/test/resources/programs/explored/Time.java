package explored;

import static explored.Expectations.expect;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static explored.Steps.start;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.snag.api.Exploration;
import dev.snag.api.Snag;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;

/** Virtual time and time-outs. */
final class Time {
    static void explore() {
        Snag.Block patient = () -> {
            CountDownLatch done = new CountDownLatch(1);
            Thread worker = start(() -> {
                Thread.sleep(50);
                done.countDown();
            });
            require(done.await(1, SECONDS));
            worker.join(1_000);
            require(!worker.isAlive());
        };
        passes("no time-out while another can run", patient);
        expect("early time-out", "exception", Exploration.random().earlyTimeouts(), patient);
        passes("an hour passes", () -> {
            long before = System.nanoTime();
            Instant then = Instant.now();
            require(!new CountDownLatch(1).await(1, HOURS));
            start(() -> Thread.sleep(HOURS.toMillis(1))).join();
            require(Duration.ofNanos(System.nanoTime() - before).toMinutes() == 120);
            require(Duration.between(then, Instant.now()).toMinutes() == 120);
        });
        passes("busy wait for the clock", () -> {
            long end = System.currentTimeMillis() + 5_000;
            while (System.currentTimeMillis() < end) {}
        });
        passes("timers", () -> {
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
            List<Integer> order = new ArrayList<>();
            AtomicBoolean done = new AtomicBoolean();
            timer.schedule(() -> done.set(order.add(2)), 2, SECONDS);
            timer.schedule(() -> order.add(1), 1, SECONDS);
            while (!done.get()) {
                Thread.sleep(500);
            }
            timer.shutdown();
            require(order.equals(List.of(1, 2)));
        });
        passes("old timer", () -> {
            Timer timer = new Timer();
            CountDownLatch rung = new CountDownLatch(1);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            rung.countDown();
                        }
                    },
                    60_000);
            rung.await();
            timer.cancel();
        });
    }
}
