package dev.snag.core.testing;

import static dev.snag.core.testing.InterruptPolicy.Step.GIVE_UP;
import static dev.snag.core.testing.InterruptPolicy.Step.INTERRUPT;
import static dev.snag.core.testing.InterruptPolicy.Step.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterruptPolicyTest {
    private final InterruptPolicy rescue = new InterruptPolicy();

    @ParameterizedTest
    @CsvSource({
        "BLOCKED, false, 1, 4",
        "WAITING, false, 1, 4",
        "TIMED_WAITING, false, 1, 10",
        "TIMED_WAITING, true, 1, 30",
        "RUNNABLE, false, 10, 30"
    })
    void interruptsAndThenGivesUpAsTheManualSays(Thread.State state, boolean moves, int interruptAt, int giveUpAt) {
        List<InterruptPolicy.Step> steps = IntStream.range(0, 200)
                .mapToObj(look -> rescue.look(state, moves ? look : 0))
                .toList();

        assertThat((steps.indexOf(INTERRUPT) + 1) * InterruptPolicy.LOOK_PERIOD_MILLIS)
                .isEqualTo(interruptAt * 1_000);
        assertThat((steps.indexOf(GIVE_UP) + 1) * InterruptPolicy.LOOK_PERIOD_MILLIS)
                .isEqualTo(giveUpAt * 1_000);
    }

    @Test
    void aTearDownGetsASecondOfPeaceAfterAnInterrupt() {
        IntStream.range(0, 5).forEach(look -> rescue.look(Thread.State.WAITING, "body"));

        assertThat(IntStream.range(0, 4).mapToObj(look -> rescue.look(Thread.State.TIMED_WAITING, "tear-down")))
                .containsOnly(WAIT);
    }

    @Test
    void noBehaviourKeepsAHungTestAliveForEver() {
        List<Thread.State> states = List.of(Thread.State.values());
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            rescue.restart();
            assertThat(IntStream.range(0, 150)
                            .mapToObj(
                                    look -> rescue.look(states.get(random.nextInt(states.size())), random.nextInt(2))))
                    .contains(INTERRUPT, GIVE_UP);
        }
    }

    @Test
    void onlyAnUntimedWaitInOnePlaceRaisesSuspicion() {
        rescue.observe(Thread.State.WAITING, "here");

        assertThat(rescue.observe(Thread.State.WAITING, "here")).isEqualTo(2);
        assertThat(rescue.observe(Thread.State.WAITING, "there")).isEqualTo(1);
        assertThat(rescue.observe(Thread.State.TIMED_WAITING, "there")).isZero();
    }
}
