package dev.snag.demo.counter;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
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
                        FetchAndAddCounter::new,
                        FetchAndAddCounterTwin::new),
                demo("cas-counter", "CAS-loop counter", CasCounter::new, CasCounterTwin::new));
    }

    private static Demo demo(String name, String title, Supplier<Counter> correct, Supplier<Counter> twin) {
        return new Demo(
                name,
                title,
                "reads, then writes",
                Demo.Catcher.CHECKER,
                seed -> exercise(correct, seed),
                seed -> exercise(twin, seed));
    }

    private static void exercise(Supplier<Counter> factory, long seed) {
        Demo.stress(factory, Models.counter(), seed)
                .operation("getAndAdd", Stress.between(1, 9), (counter, amount) -> counter.getAndAdd(amount))
                .operation("get", Counter::get)
                .run();
        Counter counter = factory.get();
        Conservation.ofTickets(() -> (int) counter.getAndAdd(1));
    }
}
