package dev.snag.cli.report;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Use;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.CircularLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** A cycle as a graph, laid out on a ring: each thread points to what it wants, and that to its holders or parties. */
final class CycleGraph {
    private static final int MAX_THREADS = 6;

    /** The number tells threads with one name apart. */
    record Node(int number, String label, boolean isThread) {}

    private final Graph<Node, DefaultEdge> graph = new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
    private final Map<String, Node> resources = new HashMap<>();
    private final Map<Node, String> verbs = new HashMap<>();
    private final LayoutModel2D<Node> layout = new MapLayoutModel2D<>(Box2D.of(2, 2));

    /** Each edge is followed by one that it waits for, so adding them in order puts the cycle round the ring. */
    CycleGraph(List<Edge> cycle, List<Party> parties) {
        List<Edge> edges = folded(cycle);
        List<Node> threads = new ArrayList<>();
        for (Edge edge : edges) {
            Node thread = add(edge.thread().name(), true);
            threads.add(thread);
            Node resource = resources.computeIfAbsent(edge.wants().resource(), name -> add(name, false));
            graph.addEdge(thread, resource);
            verbs.put(thread, edge.wants().use().wanting("").startsWith("waits") ? "waits for" : "wants");
            verbs.putIfAbsent(resource, verbFrom(edge.wants().use()));
        }
        for (int i = 0; i < edges.size(); i++) {
            for (Claim held : edges.get(i).holds()) {
                Node resource = resources.get(held.resource());
                if (resource != null) {
                    graph.addEdge(resource, threads.get(i));
                }
            }
        }
        for (Party party : parties.subList(0, Math.min(parties.size(), MAX_THREADS))) {
            // The report does not say to which of several resources a party belongs, unless it holds that.
            List<Node> awaited = resources.entrySet().stream()
                    .filter(resource -> resources.size() == 1
                            || party.holds().stream()
                                    .anyMatch(held -> held.resource().equals(resource.getKey())))
                    .map(Map.Entry::getValue)
                    .toList();
            if (!awaited.isEmpty()) {
                Node thread = add(party.thread().name(), true);
                awaited.forEach(resource -> graph.addEdge(resource, thread));
            }
        }
        new CircularLayoutAlgorithm2D<Node, DefaultEdge>(1).layout(graph, layout);
    }

    List<Node> nodes() {
        return List.copyOf(graph.vertexSet());
    }

    List<Node> targetsOf(Node node) {
        return graph.outgoingEdgesOf(node).stream().map(graph::getEdgeTarget).toList();
    }

    /** What stands on the arrows that leave it. */
    String verbOf(Node node) {
        return verbs.getOrDefault(node, "");
    }

    /** From zero to two on both axes. */
    Point2D placeOf(Node node) {
        return layout.get(node);
    }

    /** From a resource that is wanted in this way to the thread on which that depends. */
    private static String verbFrom(Use use) {
        return switch (use) {
            case EXCLUSIVE, READ, WRITE, QUEUE, REENTRY, PERMIT, CONNECTION, TURN -> "held by";
            case TERMINATION -> "ends with";
            case RESULT -> "to be completed by";
            case WORKER -> "served by";
            case INITIALIZATION -> "initialised by";
            case CARRIER -> "pinned by";
            case COUNTDOWN -> "to be opened by";
            case ARRIVAL -> "still expects";
            case ROOM -> "drained by";
            case MESSAGE -> "filled by";
            case SIGNAL -> "signalled by";
        };
    }

    private Node add(String label, boolean isThread) {
        Node node = new Node(graph.vertexSet().size(), label, isThread);
        graph.addVertex(node);
        return node;
    }

    /** One edge stands for the threads that there is no room for. */
    private static List<Edge> folded(List<Edge> edges) {
        if (edges.size() <= MAX_THREADS) {
            return edges;
        }
        List<Edge> shown = new ArrayList<>(edges.subList(0, MAX_THREADS - 1));
        List<Edge> rest = edges.subList(MAX_THREADS - 1, edges.size());
        shown.add(new Edge(
                new Actor(Words.count(rest.size(), "more thread"), null),
                rest.stream().flatMap(edge -> edge.holds().stream()).toList(),
                rest.get(rest.size() - 1).wants()));
        return shown;
    }
}
