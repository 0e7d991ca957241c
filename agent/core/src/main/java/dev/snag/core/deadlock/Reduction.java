package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * Reduces a graph of nodes that wait for all, or for any, of some others (Holt, "Some Deadlock Properties of Computer
 * Systems", 1972). A node with no entry waits for nothing. Freedom spreads from those, and what it never reaches is
 * stuck. Each edge is followed once, so the work is linear.
 */
final class Reduction {
    /** What one node waits for. With no blockers it waits for nothing. */
    record Need<N>(boolean any, List<N> blockers) {}

    private Reduction() {}

    static <N> Set<N> stuck(Map<N, Need<N>> needs) {
        Map<N, Integer> missing = new LinkedHashMap<>();
        Map<N, List<N>> waiters = new HashMap<>();
        ArrayDeque<N> freed = new ArrayDeque<>();
        needs.forEach((node, need) -> {
            if (!need.blockers.isEmpty()) {
                missing.put(node, need.any ? 1 : need.blockers.size());
                need.blockers.forEach(blocker -> waiters.computeIfAbsent(blocker, key -> new ArrayList<>(1))
                        .add(node));
            }
        });
        waiters.keySet().stream().filter(node -> !missing.containsKey(node)).forEach(freed::add);
        while (!freed.isEmpty()) {
            for (N waiter : waiters.getOrDefault(freed.remove(), List.of())) {
                if (missing.containsKey(waiter) && missing.merge(waiter, -1, Integer::sum) == 0) {
                    missing.remove(waiter);
                    freed.add(waiter);
                }
            }
        }
        return missing.keySet();
    }

    /**
     * The groups of suspects that are stuck on their own account: those of one strongly connected set, if it waits for no
     * other suspect. The rest are only stuck behind these.
     */
    static <N> List<Set<N>> causes(Map<N, Need<N>> needs, Set<N> stuck, Set<N> suspects) {
        Graph<N, DefaultEdge> graph = graphOf(needs, stuck);
        List<Set<N>> groups = new ArrayList<>();
        Set<N> upstream = new HashSet<>();
        for (Set<N> component : new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
            Set<N> group = component.stream().filter(suspects::contains).collect(Collectors.toSet());
            if (!group.isEmpty()) {
                groups.add(group);
                waitersFor(graph, component)
                        .filter(node -> !component.contains(node))
                        .forEach(upstream::add);
            }
        }
        groups.removeIf(group -> upstream.containsAll(group));
        return groups;
    }

    /** The stuck nodes that wait, directly or not, for these. */
    static <N> Set<N> behind(Map<N, Need<N>> needs, Set<N> stuck, Set<N> cause) {
        return waitersFor(graphOf(needs, stuck), cause)
                .filter(node -> !cause.contains(node))
                .collect(Collectors.toSet());
    }

    private static <N> Stream<N> waitersFor(Graph<N, DefaultEdge> graph, Set<N> nodes) {
        Iterable<N> reached = () -> new BreadthFirstIterator<>(new EdgeReversedGraph<>(graph), nodes);
        return StreamSupport.stream(reached.spliterator(), false);
    }

    private static <N> Graph<N, DefaultEdge> graphOf(Map<N, Need<N>> needs, Set<N> stuck) {
        Graph<N, DefaultEdge> graph = new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
        stuck.forEach(graph::addVertex);
        for (N node : stuck) {
            requireNonNull(needs.get(node)).blockers.stream()
                    .filter(stuck::contains)
                    .forEach(blocker -> graph.addEdge(node, blocker));
        }
        return graph;
    }

    /**
     * The separate deadlocks: strongly connected sets that would stay stuck even if all others were freed. The rest of
     * the stuck nodes only wait behind these.
     */
    static <N> List<Set<N>> deadlocks(Map<N, Need<N>> needs) {
        Set<N> stuck = stuck(needs);
        List<Set<N>> deadlocks = new ArrayList<>();
        if (stuck.isEmpty()) {
            return deadlocks;
        }
        Graph<N, DefaultEdge> graph = graphOf(needs, stuck);
        for (Set<N> component : new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
            Map<N, Need<N>> alone = new LinkedHashMap<>();
            component.forEach(node -> alone.put(node, needs.get(node)));
            Set<N> stillStuck = stuck(alone);
            if (stillStuck.size() == component.size()) {
                deadlocks.add(component);
            } else if (!stillStuck.isEmpty()) {
                alone.keySet().retainAll(stillStuck);
                deadlocks.addAll(deadlocks(alone));
            }
        }
        return deadlocks;
    }
}
