package dev.snag.core.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.explore.Machine.Instruction;
import dev.snag.core.explore.Machine.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartialOrderSamplingTest {
    private static final int WRITERS = 50;
    private static final int RUNS = 1_000;

    /** The reader must see the first of each writer's two writes, before any has made its second. */
    @Test
    void aBugAmongManyLikeThreadsIsHitFarMoreOftenThanByPriorities() {
        long sampled = hits(PartialOrderSampling::new);

        assertThat(sampled).isGreaterThanOrEqualTo(10);
        assertThat(sampled).isGreaterThan(5 * hits(seed -> new Priorities(seed, 1, 2 * WRITERS)));
    }

    @Test
    void itReachesEveryOutcomeThatAnExhaustiveSearchDoes() {
        for (int seed = 0; seed < 20; seed++) {
            List<List<Instruction>> program = Machine.randomProgram(new Random(seed));
            Set<String> missing = new HashSet<>();
            BoundedSearch all = new BoundedSearch(Integer.MAX_VALUE, true, Integer.MAX_VALUE, false);
            while (all.next() != null) {
                missing.add(new Machine(program).run(all).outcome());
            }
            for (int run = 0; run < 50 * RUNS && !missing.isEmpty(); run++) {
                missing.remove(
                        new Machine(program).run(new PartialOrderSampling(run)).outcome());
            }

            assertThat(missing).as("seed %d", seed).isEmpty();
        }
    }

    private static long hits(IntFunction<Strategy> strategy) {
        List<List<Instruction>> program = new ArrayList<>(
                Collections.nCopies(WRITERS, List.of(new Instruction(Kind.WRITE, 0), new Instruction(Kind.WRITE, 1))));
        program.add(List.of(new Instruction(Kind.READ, 0), new Instruction(Kind.READ, 1)));
        return IntStream.range(0, RUNS)
                .mapToObj(seed -> new Machine(program).run(strategy.apply(seed)).order)
                .filter(order -> {
                    List<Integer> before = order.subList(0, order.lastIndexOf(WRITERS));
                    return order.get(0) != WRITERS && new HashSet<>(before).size() == before.size();
                })
                .count();
    }
}
