package dev.snag.core.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BoundedSearchTest {
    private static final int PROGRAMS = 400;

    @Test
    void withoutReductionItRunsExactlyTheSchedulesWithinTheBound() {
        for (int seed = 0; seed < PROGRAMS / 4; seed++) {
            List<List<Machine.Instruction>> program = Machine.randomProgram(new Random(seed));
            int bound = seed % 3;

            assertThat(setOf(search(program, bound, false), run -> run.order))
                    .as("seed %d", seed)
                    .isEqualTo(setOf(everyRun(program, bound, List.of()), run -> run.order));
        }
    }

    @Test
    void theReductionLosesNoOutcome() {
        int reduced = 0;
        int all = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            List<List<Machine.Instruction>> program = Machine.randomProgram(new Random(seed));
            int bound = 1 + seed % 3;
            List<Machine> few = search(program, bound, true);
            List<Machine> every = everyRun(program, bound, List.of());

            assertThat(setOf(few, Machine::outcome)).as("seed %d", seed).isEqualTo(setOf(every, Machine::outcome));
            reduced += setOf(few, run -> run.order).size();
            all += every.size();
        }
        assertThat(reduced).isLessThan(all * 3 / 4);
    }

    @Test
    void aSearchThatIsCutShortIsNotComplete() {
        BoundedSearch search = new BoundedSearch(2, true, 1, false);
        List<List<Machine.Instruction>> program = Machine.randomProgram(new Random(1));
        while (search.next() != null) {
            new Machine(program).run(search);
        }

        assertThat(search.isComplete()).isFalse();
    }

    private static List<Machine> search(List<List<Machine.Instruction>> program, int bound, boolean reduces) {
        BoundedSearch search = new BoundedSearch(bound, reduces, Integer.MAX_VALUE, false);
        List<Machine> runs = new ArrayList<>();
        while (search.next() != null) {
            runs.add(new Machine(program).run(search));
        }
        assertThat(search.isComplete()).isTrue();
        return runs;
    }

    private static List<Machine> everyRun(List<List<Machine.Instruction>> program, int bound, List<Integer> prefix) {
        Machine machine = new Machine(program);
        prefix.forEach(machine::step);
        Strategy.Choice choice = machine.choice();
        if (machine.preemptions > bound || choice == null) {
            return machine.preemptions > bound ? List.of() : List.of(machine);
        }
        List<Machine> runs = new ArrayList<>();
        choice.ready().stream().forEach(thread -> {
            List<Integer> longer = new ArrayList<>(prefix);
            longer.add(thread);
            runs.addAll(everyRun(program, bound, longer));
        });
        return runs;
    }

    private static <T> Set<T> setOf(List<Machine> runs, Function<Machine, T> part) {
        return runs.stream().map(part).collect(Collectors.toSet());
    }
}
