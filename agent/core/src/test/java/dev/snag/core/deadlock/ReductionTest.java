package dev.snag.core.deadlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.deadlock.Reduction.Need;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ReductionTest {
    private static final int GRAPHS = 1_500;

    @Test
    void stuckAreThoseThatNoOrderOfFinishingFrees() {
        int withStuck = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            Map<Integer, Need<Integer>> needs = graph(seed);
            Set<Integer> expected = neverFinishing(needs, needs.keySet());
            assertThat(Reduction.stuck(needs)).as("seed %d: %s", seed, needs).isEqualTo(expected);
            withStuck += expected.isEmpty() ? 0 : 1;
        }
        assertThat(withStuck).isBetween(GRAPHS / 5, GRAPHS * 4 / 5);
    }

    @Test
    void deadlocksAreTheLargestConnectedSetsThatNobodyOutsideCanFree() {
        int withSeveral = 0;
        int withVictims = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            Map<Integer, Need<Integer>> needs = graph(seed);
            Set<Integer> stuck = neverFinishing(needs, needs.keySet());
            List<Set<Integer>> knots = subsetsOf(stuck).stream()
                    .filter(set -> !set.isEmpty()
                            && isStronglyConnected(needs, set)
                            && neverFinishing(needs, set).equals(set))
                    .toList();
            List<Set<Integer>> largest = knots.stream()
                    .filter(set ->
                            knots.stream().noneMatch(other -> other.size() > set.size() && other.containsAll(set)))
                    .toList();
            assertThat(Reduction.deadlocks(needs))
                    .as("seed %d: %s", seed, needs)
                    .containsExactlyInAnyOrderElementsOf(largest);
            withSeveral += largest.size() > 1 ? 1 : 0;
            withVictims += largest.stream().mapToInt(Set::size).sum() < stuck.size() ? 1 : 0;
        }
        assertThat(withSeveral).isPositive();
        assertThat(withVictims).isPositive();
    }

    @Test
    void aCycleThroughASemaphoreWithARunningHolderIsNoDeadlock() {
        Map<String, Need<String>> needs = Map.of(
                "waiter", new Need<>(false, List.of("permits")),
                "permits", new Need<>(true, List.of("waiter", "runner")));
        assertThat(Reduction.deadlocks(needs)).isEmpty();
    }

    @Test
    void aLongRingDoesNotOverflowTheStack() {
        int length = 20_000;
        Map<Integer, Need<Integer>> needs = new HashMap<>();
        for (int node = 0; node < length; node++) {
            needs.put(node, new Need<>(false, List.of((node + 1) % length)));
        }
        assertThat(Reduction.deadlocks(needs).stream().map(Set::size)).containsExactly(length);
    }

    /** Odd seeds give threads that want resources with several holders; even ones let any node wait for any. */
    private static Map<Integer, Need<Integer>> graph(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int threads = random.nextInt(1, 6);
        int nodes = threads + random.nextInt(1, 5);
        Map<Integer, Need<Integer>> needs = new TreeMap<>();
        for (int node = 0; node < nodes; node++) {
            int count = random.nextInt(10) == 0 ? 0 : random.nextInt(1, 4);
            var blockers = seed % 2 == 0
                    ? random.ints(count, 0, nodes)
                    : node < threads ? random.ints(Math.min(count, 1), threads, nodes) : random.ints(count, 0, threads);
            if (random.nextInt(10) != 0) {
                needs.put(
                        node, new Need<>(random.nextBoolean(), blockers.boxed().toList()));
            }
        }
        return needs;
    }

    /** Tries every order in which the {@code unfinished} could finish, all other nodes being free. */
    private static Set<Integer> neverFinishing(Map<Integer, Need<Integer>> needs, Set<Integer> unfinished) {
        Set<Set<Integer>> states = new HashSet<>();
        explore(needs, Set.copyOf(unfinished), states);
        Set<Integer> never = new HashSet<>(unfinished);
        states.forEach(never::retainAll);
        return never;
    }

    private static void explore(Map<Integer, Need<Integer>> needs, Set<Integer> unfinished, Set<Set<Integer>> states) {
        if (!states.add(unfinished)) {
            return;
        }
        for (Integer node : unfinished) {
            Need<Integer> need = needs.get(node);
            long inTheWay =
                    need.blockers().stream().filter(unfinished::contains).count();
            if (inTheWay == 0 || (need.any() && inTheWay < need.blockers().size())) {
                Set<Integer> rest = new HashSet<>(unfinished);
                rest.remove(node);
                explore(needs, rest, states);
            }
        }
    }

    private static boolean isStronglyConnected(Map<Integer, Need<Integer>> needs, Set<Integer> nodes) {
        for (Integer start : nodes) {
            Set<Integer> reached = new HashSet<>(Set.of(start));
            for (int round = 0; round < nodes.size(); round++) {
                List.copyOf(reached)
                        .forEach(node -> reached.addAll(needs.get(node).blockers()));
                reached.retainAll(nodes);
            }
            if (!reached.equals(nodes)) {
                return false;
            }
        }
        return true;
    }

    private static List<Set<Integer>> subsetsOf(Set<Integer> nodes) {
        List<Set<Integer>> subsets = new ArrayList<>(List.of(Set.of()));
        for (Integer node : nodes) {
            for (Set<Integer> without : List.copyOf(subsets)) {
                Set<Integer> with = new HashSet<>(without);
                with.add(node);
                subsets.add(with);
            }
        }
        return subsets;
    }
}
