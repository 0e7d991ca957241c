package dev.snag.demo.barrier;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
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
                Progress.LOCK_FREE,
                Subject.of(
                        () -> arrivals(GenerationBarrier::new),
                        () -> Crowd.run(nobodyLeavesEarly(Crowd.THREADS, ROUNDS)),
                        () -> Crowd.pair(nobodyLeavesEarly(2, 2))),
                // Where threads wait, a lost arrival would only hang.
                Subject.of(() -> arrivals(GenerationBarrierTwin::new), () -> {})));
    }

    private static Stress<GenerationBarrier> arrivals(IntFunction<GenerationBarrier> factory) {
        return Stress.of(() -> factory.apply(PARTIES), Models.of(Arrivals::new))
                .operation("arrive", GenerationBarrier::arrive);
    }

    private static Crowd.Body nobodyLeavesEarly(int threads, int rounds) {
        GenerationBarrier barrier = new GenerationBarrier(threads);
        int[] reached = new int[threads];
        return thread -> {
            for (int round = 1; round <= rounds; round++) {
                reached[thread] = round;
                barrier.await();
                for (int others : reached) {
                    Demo.require(others, round, "the round of another thread");
                }
                barrier.await();
            }
        };
    }
}
