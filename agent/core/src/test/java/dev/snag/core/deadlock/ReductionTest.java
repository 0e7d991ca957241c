package dev.snag.core.deadlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.deadlock.Reduction.Need;
import dev.snag.core.finding.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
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
    void withPoolsAndEndedHoldersStuckAreThoseThatNeverGetTheirResource() {
        List<Use> forAny = List.of(Use.PERMIT, Use.WORKER, Use.CONNECTION, Use.CARRIER);
        List<Use> forAll = List.of(Use.EXCLUSIVE, Use.WRITE, Use.INITIALIZATION);
        record Resource(Use use, List<Integer> holders, boolean abandoned) {}
        Set<Use> lost = EnumSet.noneOf(Use.class);
        for (int seed = 0; seed < GRAPHS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int threads = random.nextInt(1, 7);
            List<Resource> resources = new ArrayList<>();
            for (int i = random.nextInt(1, 4); i > 0; i--) {
                List<Use> uses = random.nextBoolean() ? forAny : forAll;
                boolean abandoned = random.nextInt(3) == 0;
                List<Integer> holders = random.ints(random.nextInt(abandoned ? 0 : 1, 3), 0, threads)
                        .boxed()
                        .toList();
                resources.add(new Resource(uses.get(random.nextInt(uses.size())), holders, abandoned));
            }
            Map<Integer, Resource> waiting = new TreeMap<>();
            Map<Integer, Need<Integer>> needs = new TreeMap<>();
            for (int thread = 0; thread < threads; thread++) {
                int index = random.nextInt(resources.size() + 1);
                if (index < resources.size()) {
                    Resource wanted = resources.get(index);
                    waiting.put(thread, wanted);
                    WaitGraph.connect(needs, thread, threads + index, wanted.use, wanted::holders, wanted.abandoned);
                }
            }

            // A thread that gets its resource finishes, and gives back all that it holds. One that has ended gives back
            // nothing.
            for (int round = 0; round < threads; round++) {
                Set<Integer> unfinished = Set.copyOf(waiting.keySet());
                waiting.values()
                        .removeIf(wanted -> forAny.contains(wanted.use)
                                ? !unfinished.containsAll(wanted.holders)
                                : !wanted.abandoned && Collections.disjoint(unfinished, wanted.holders));
            }

            assertThat(Reduction.stuck(needs).stream().filter(node -> node < threads))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(waiting.keySet());
            assertThat(Reduction.deadlocks(needs).isEmpty()).as("seed %d", seed).isEqualTo(waiting.isEmpty());
            waiting.values().stream().filter(Resource::abandoned).forEach(wanted -> lost.add(wanted.use));
        }
        assertThat(lost).containsAll(forAny).containsAll(forAll);
    }

    @Test
    void aStallIsBlamedOnTheSuspectsThatWaitForNoOtherAndTheRestAreBehindThem() {
        int withVictims = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            Map<Integer, Need<Integer>> needs = graph(seed);
            Set<Integer> stuck = neverFinishing(needs, needs.keySet());
            SplittableRandom random = new SplittableRandom(~seed);
            Set<Integer> suspects = new TreeSet<>(stuck);
            suspects.removeIf(node -> random.nextInt(3) == 0);
            Set<Set<Integer>> expected = new HashSet<>();
            for (Integer suspect : suspects) {
                Set<Integer> awaited = reachedFrom(needs, suspect, stuck);
                awaited.retainAll(suspects);
                if (awaited.stream()
                        .allMatch(other -> reachedFrom(needs, other, stuck).contains(suspect))) {
                    expected.add(awaited);
                }
            }

            assertThat(Reduction.causes(needs, stuck, suspects))
                    .as("seed %d: %s", seed, needs)
                    .containsExactlyInAnyOrderElementsOf(expected);
            for (Set<Integer> cause : expected) {
                List<Integer> behind = stuck.stream()
                        .filter(node ->
                                !cause.contains(node) && !Collections.disjoint(reachedFrom(needs, node, stuck), cause))
                        .toList();
                assertThat(Reduction.behind(needs, stuck, cause))
                        .as("seed %d: %s", seed, needs)
                        .containsExactlyInAnyOrderElementsOf(behind);
                withVictims += Collections.disjoint(behind, suspects) ? 0 : 1;
            }
        }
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
        return nodes.stream().allMatch(start -> reachedFrom(needs, start, nodes).equals(nodes));
    }

    private static Set<Integer> reachedFrom(Map<Integer, Need<Integer>> needs, Integer start, Set<Integer> nodes) {
        Set<Integer> reached = new HashSet<>(Set.of(start));
        for (int round = 0; round < nodes.size(); round++) {
            List.copyOf(reached).forEach(node -> reached.addAll(needs.get(node).blockers()));
            reached.retainAll(nodes);
        }
        return reached;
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
