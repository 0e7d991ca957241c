package dev.snag.core.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrioritiesTest {
    private static final int STEPS = 20;
    private static final int RUNS = 4_000;
    private static final List<List<Machine.Instruction>> PROGRAM =
            Collections.nCopies(2, Collections.nCopies(STEPS, new Machine.Instruction(Machine.Kind.READ, 0)));

    /** A coin for each step would all but never let one thread run whole between two given steps of the other. */
    @Test
    void aBugOfDepthTwoIsHitAsOftenAsThePaperPromises() {
        for (int gap = 1; gap < STEPS; gap += 6) {
            int at = gap;
            long hits = IntStream.range(0, RUNS)
                    .mapToObj(seed -> new Machine(PROGRAM).run(new Priorities(seed, 1, 2 * STEPS)).order)
                    .filter(order -> order.indexOf(1) == at && order.lastIndexOf(1) == at + STEPS - 1)
                    .count();

            double promised = RUNS / (2.0 * 2 * STEPS);
            assertThat((double) hits).as("after step %d", gap).isGreaterThan(0.6 * promised);
        }
    }

    @Test
    void eachDropIsAtMostOnePreemption() {
        for (int seed = 0; seed < 200; seed++) {
            assertThat(new Machine(PROGRAM).run(new Priorities(seed, seed % 4, 2 * STEPS)).preemptions)
                    .isLessThanOrEqualTo(seed % 4);
        }
    }
}
