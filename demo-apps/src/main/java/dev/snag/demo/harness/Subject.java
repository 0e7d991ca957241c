package dev.snag.demo.harness;

import dev.snag.api.Snag;
import dev.snag.check.Stress;
import java.util.List;
import java.util.function.Supplier;

/**
 * A structure or its twin, with the ways to test it.
 *
 * @param operations a new stress test of its operations against their model
 * @param invariants a longer workload, which throws an {@link AssertionError} if the structure misbehaves
 * @param scenes small programs for the scheduler, with the operations that wait
 */
public record Subject(Supplier<Stress<?>> operations, Runnable invariants, List<Snag.Block> scenes) {
    public static Subject of(Supplier<Stress<?>> operations, Runnable invariants, Snag.Block... scenes) {
        return new Subject(operations, invariants, List.of(scenes));
    }

    /** With fewer runs than the default, so that it takes about a second. */
    public void run(long seed) {
        operations.get().scenarios(40).runsPerScenario(25).seed(seed).run();
        invariants.run();
    }
}
