package dev.snag.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.lock.Approach;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.Nesting;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class RingsTest {
    @Test
    void findsTheComponentsThatAPlainSearchFinds() {
        int withRings = 0;
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Graph<LockIdentity, DefaultEdge> graph = mostlyOrdered(random);
            Map<LockIdentity, Approach> asBits = new HashMap<>();
            Map<LockIdentity, Deque<LockIdentity>> plain = new HashMap<>();
            for (LockIdentity held : graph.vertexSet()) {
                asBits.put(held, new Approach(new Nesting(null, 0, null, null, null, null, null)));
                plain.put(held, new ArrayDeque<>());
                for (LockIdentity wanted : Graphs.successorListOf(graph, held)) {
                    boolean isBit = random.nextInt(4) > 0;
                    assertThat(
                                    isBit
                                            ? asBits.get(held).add(wanted)
                                            : plain.get(held).add(wanted))
                            .isTrue();
                    assertThat(asBits.get(held).contains(wanted)).isEqualTo(isBit);
                }
            }

            Map<LockIdentity, Object> components = Rings.reachedFrom(
                    graph.vertexSet(),
                    lock -> new Rings.Successors(
                            plain.get(lock), new ArrayDeque<>(asBits.get(lock).wanted())));

            List<Set<LockIdentity>> expected = new KosarajuStrongConnectivityInspector<>(graph)
                    .stronglyConnectedSets().stream()
                            .filter(set -> set.size() > 1)
                            .toList();
            assertThat(components.keySet().stream()
                            .collect(Collectors.groupingBy(components::get, Collectors.toSet()))
                            .values())
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(expected);
            withRings += expected.isEmpty() ? 0 : 1;
            asBits.values().forEach(Approach::close);
            Approach.OPENED.drain();
        }
        assertThat(withRings).isBetween(30, 270);
    }

    private static Graph<LockIdentity, DefaultEdge> mostlyOrdered(SplittableRandom random) {
        List<LockIdentity> locks = IntStream.range(0, random.nextInt(2, 400))
                .mapToObj(id -> new LockIdentity(id, new LockLabel("Account", null, false), RingsTest.class))
                .toList();
        Graph<LockIdentity, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        locks.forEach(graph::addVertex);
        for (int edges = random.nextInt(8 * locks.size()); edges > 0; edges--) {
            int low = random.nextInt(locks.size() - 1);
            int high = random.nextInt(low + 1, locks.size());
            boolean inverted = random.nextInt(300) == 0;
            graph.addEdge(locks.get(inverted ? high : low), locks.get(inverted ? low : high));
        }
        return graph;
    }
}
