package dev.snag.demo.counter;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.List;
import java.util.function.Supplier;

/** The counters under test. */
public final class CounterDemos {
    private CounterDemos() {}

    public static List<Demo> all() {
        return List.of(
                demo(
                        "faa-counter",
                        "Wait-free fetch-and-add counter",
                        Progress.WAIT_FREE,
                        FetchAndAddCounter::new,
                        FetchAndAddCounterTwin::new),
                demo("cas-counter", "CAS-loop counter", Progress.LOCK_FREE, CasCounter::new, CasCounterTwin::new));
    }

    private static Demo demo(
            String name, String title, Progress progress, Supplier<Counter> correct, Supplier<Counter> twin) {
        return new Demo(
                name, title, "reads, then writes", Demo.Catcher.CHECKER, progress, exercise(correct), exercise(twin));
    }

    private static Subject exercise(Supplier<Counter> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.counter())
                        .operation("getAndAdd", Stress.between(1, 9), (counter, amount) -> counter.getAndAdd(amount))
                        .operation("get", Counter::get),
                () -> {
                    Counter counter = factory.get();
                    Conservation.ofTickets(() -> (int) counter.getAndAdd(1));
                });
    }
}
