package dev.snag.build.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HuntPlanTest {
    private final HuntPlan plan = new HuntPlan(List.of(
            watched("passed", "slow", 10_000, 100, 0),
            watched("passed", "quick", 10, 100, 0),
            watched("passed", "threaded", 10, 10, 400),
            watched("passed", "unrelated", 10, 0, 0),
            watched("failed", "broken", 10, 1_000, 1_000)));

    @Test
    void pairsThePassingTestsThatUseTheProductBestFirst() {
        assertThat(plan.toPair(Long.MAX_VALUE).keySet()).containsExactly("quick", "threaded", "slow");
    }

    @Test
    void leavesOutWhatDoesNotFitButNeverEverything() {
        assertThat(plan.toPair(1_000).keySet()).containsExactly("quick", "threaded");
        assertThat(plan.toPair(0).keySet()).containsExactly("quick");
    }

    @Test
    void exploresOnlyTestsWhoseThreadsShareData() {
        assertThat(plan.toExplore(Long.MAX_VALUE)).containsOnlyKeys("threaded");
    }

    @Test
    void exploresAFlakyTestThatWasNamedEvenIfItFailed() {
        assertThat(new HuntPlan(List.of(watched("failed", "flaky", 10, 0, 0))).toExplore(1_000))
                .containsOnlyKeys("flaky");
    }

    @Test
    void usesAFewRunsOfAParameterisedTest() {
        HuntPlan many = new HuntPlan(IntStream.range(0, 50)
                .mapToObj(run -> watched("passed", "each[" + run + "]", 10, 10, 0))
                .toList());

        assertThat(many.toPair(Long.MAX_VALUE)).hasSize(3);
    }

    private static HuntPass.Outcome watched(String outcome, String test, long millis, int paired, int explored) {
        return new HuntPass.Outcome(outcome, test, millis + " " + paired + " " + explored);
    }
}
