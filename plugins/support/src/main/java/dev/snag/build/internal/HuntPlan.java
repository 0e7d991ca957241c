package dev.snag.build.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Chooses the tests of the later passes from what the first has learnt: those with the most weight for their time, as many as fit. */
final class HuntPlan {
    /** With no more than this, the user has named the tests, and each is explored whatever it did. */
    private static final int FEW = 3;

    private static final int RUNS_PER_METHOD = 3;

    /** The least time that is worth giving to one test's schedules. */
    private static final long EXPLORING_MILLIS = 3_000;

    /** A weight is the agent's guess at how likely a pass is to show a bug with this test. */
    private record Watched(String name, boolean passed, long millis, int paired, int explored) {}

    private final List<Watched> tests;

    HuntPlan(List<HuntPass.Outcome> watched) {
        Map<String, Watched> byName = new LinkedHashMap<>();
        for (HuntPass.Outcome outcome : watched) {
            String[] numbers = outcome.detail().split(" ", -1);
            byName.merge(
                    outcome.test(),
                    new Watched(
                            outcome.test(),
                            outcome.kind().equals("passed"),
                            Long.parseLong(numbers[0]),
                            Integer.parseInt(numbers[1]),
                            Integer.parseInt(numbers[2])),
                    (one, other) -> new Watched(
                            one.name,
                            one.passed && other.passed,
                            one.millis + other.millis,
                            Math.max(one.paired, other.paired),
                            Math.max(one.explored, other.explored)));
        }
        tests = List.copyOf(byName.values());
    }

    boolean isForFewTests() {
        return tests.size() <= FEW;
    }

    /** The weight of each that is to run beside its copy. */
    Map<String, Integer> toPair(long millis) {
        return choose(test -> test.passed ? test.paired : 0, test -> 50 + 3 * test.millis, millis);
    }

    Map<String, Integer> toExplore(long millis) {
        // The square root keeps one heavy test from taking nearly all of the time.
        return choose(
                test -> (int)
                        Math.ceil(Math.sqrt(isForFewTests() ? 1 + test.explored : test.passed ? test.explored : 0)),
                test -> isForFewTests() ? 0 : EXPLORING_MILLIS + test.millis,
                millis);
    }

    private Map<String, Integer> choose(ToIntFunction<Watched> weight, ToLongFunction<Watched> cost, long millis) {
        List<Watched> best = new ArrayList<>(tests);
        best.removeIf(test -> weight.applyAsInt(test) == 0);
        best.sort(Comparator.comparingDouble(test -> (1.0 + cost.applyAsLong(test)) / weight.applyAsInt(test)));
        Map<String, Integer> chosen = new LinkedHashMap<>();
        Map<String, Integer> runs = new HashMap<>();
        long left = millis;
        for (Watched test : best) {
            if ((chosen.isEmpty() || cost.applyAsLong(test) <= left)
                    && runs.merge(test.name.replaceFirst("\\[.*", ""), 1, Integer::sum) <= RUNS_PER_METHOD) {
                chosen.put(test.name, weight.applyAsInt(test));
                left -= cost.applyAsLong(test);
            }
        }
        return chosen;
    }
}
