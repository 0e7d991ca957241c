package dev.snag.demo.barrier;

import dev.snag.check.Models;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import java.util.List;
import java.util.function.IntFunction;

/** The barrier under test: its arrivals against a model, and its waiting by an invariant. */
public final class BarrierDemos {
    private static final int PARTIES = 2;

    /** Every round needs every thread to get a core, which is slow on a busy machine. */
    private static final int ROUNDS = 100;

    /** The specification. */
    static final class Arrivals {
        private int count;

        int arrive() {
            return count++ / PARTIES;
        }
    }

    private BarrierDemos() {}

    public static List<Demo> all() {
        return List.of(new Demo(
                "barrier",
                "Reusable generation barrier",
                "resets its count after releasing",
                Demo.Catcher.CHECKER,
                seed -> {
                    arrivals(GenerationBarrier::new, seed);
                    nobodyLeavesEarly();
                },
                // Under the other workload, a lost arrival would only hang.
                seed -> arrivals(GenerationBarrierTwin::new, seed)));
    }

    private static void arrivals(IntFunction<GenerationBarrier> factory, long seed) {
        Demo.stress(() -> factory.apply(PARTIES), Models.of(Arrivals::new), seed)
                .operation("arrive", GenerationBarrier::arrive)
                .run();
    }

    private static void nobodyLeavesEarly() {
        GenerationBarrier barrier = new GenerationBarrier(Crowd.THREADS);
        int[] reached = new int[Crowd.THREADS];
        Crowd.run(thread -> {
            for (int round = 1; round <= ROUNDS; round++) {
                reached[thread] = round;
                barrier.await();
                for (int others : reached) {
                    Demo.require(others, round, "the round of another thread");
                }
                barrier.await();
            }
        });
    }
}
