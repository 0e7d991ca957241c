package dev.snag.core.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
    private static final int STEPS = 6;
    private static final List<List<Machine.Instruction>> PROGRAM =
            Collections.nCopies(3, Collections.nCopies(STEPS, new Machine.Instruction(Machine.Kind.READ, 0)));

    /** The failure needs one step of thread 1 between two of thread 0, which one preemption can give and none cannot. */
    @Test
    void aRandomFailingScheduleShrinksToTheOnePreemptionThatItNeeds() {
        int shrunk = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            Machine run = new Machine(PROGRAM).run(choice -> {
                int[] ready = choice.ready().stream().toArray();
                return ready[random.nextInt(ready.length)];
            });
            if (fails(run)) {
                Schedule result =
                        new Shrinker(scheduleOf(run), 1, Long.MAX_VALUE, new Deadline(null), ShrinkerTest::rerun).run();

                assertThat(result.preemptions()).as("seed %d", seed).isOne();
                assertThat(rerun(result.turns())).isEqualTo(result);
                shrunk++;
            }
        }
        assertThat(shrunk).isGreaterThan(30);
    }

    @Test
    void outOfTimeItRunsNothingMore() {
        Schedule failing = scheduleOf(new Machine(PROGRAM).run(new PartialOrderSampling(1)));

        Schedule result = new Shrinker(failing, 1, Long.MAX_VALUE, new Deadline(Duration.ZERO), turns -> {
                    throw new AssertionError("ran " + turns);
                })
                .run();

        assertThat(result).isSameAs(failing);
    }

    private static boolean fails(Machine run) {
        return stepOf(run, 0, 2) < stepOf(run, 1, 3) && stepOf(run, 1, 3) < stepOf(run, 0, 3);
    }

    private static int stepOf(Machine run, int thread, int number) {
        return IntStream.range(0, run.order.size())
                .filter(step -> run.order.get(step) == thread)
                .toArray()[number];
    }

    private static Schedule rerun(List<Schedule.Turn> turns) {
        Machine run = new Machine(PROGRAM);
        for (Schedule.Turn turn : turns) {
            while (run.stepsOf(turn.thread()) < Math.min(STEPS, turn.until())) {
                run.step(turn.thread());
            }
        }
        return fails(run.run(Strategy.Choice::natural)) ? scheduleOf(run) : null;
    }

    private static Schedule scheduleOf(Machine run) {
        List<Schedule.Turn> turns = new ArrayList<>();
        int[] steps = new int[PROGRAM.size()];
        for (int i = 0; i < run.order.size(); i++) {
            int thread = run.order.get(i);
            steps[thread]++;
            if (i + 1 == run.order.size() || run.order.get(i + 1) != thread) {
                turns.add(new Schedule.Turn(thread, steps[thread], 0, false));
            }
        }
        return new Schedule(turns, run.preemptions);
    }
}
