package dev.snag.console.scene;

import dev.snag.console.SnagMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.AsUndirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.BreadthFirstIterator;

/** Cuts the folded graph into cards, one for each connected part, and shows only one of the parts that look the same. */
final class Scenes {
    private static final int MAX_CARDS = 60;
    private static final int MAX_NODES = 40;
    private static final int MAX_IDLE = 200;

    private final SnagMXBean.LockGraph graph;
    private final Folding folding;

    Scenes(SnagMXBean.LockGraph graph, String search) {
        this.graph = graph;
        this.folding = new Folding(graph, search);
    }

    Scene build() {
        Map<List<String>, List<Set<Scene.Node>>> alike = new LinkedHashMap<>();
        for (Set<Scene.Node> part : new ConnectivityInspector<>(folding.drawn).connectedSets()) {
            if (part.stream().anyMatch(this::isFound)) {
                alike.computeIfAbsent(looksOf(part), key -> new ArrayList<>()).add(part);
            }
        }
        List<Scene.Card> cards = alike.values().stream()
                .sorted(Comparator.comparing(parts -> urgencyOf(parts.get(0))))
                .limit(MAX_CARDS)
                .map(parts -> cardOf(parts.get(0), parts.size()))
                .toList();
        return new Scene(
                cards,
                folding.idle.stream().filter(this::isFound).limit(MAX_IDLE).toList(),
                graph.threads().size() + graph.omittedThreads(),
                (int) graph.threads().stream()
                        .filter(SnagMXBean.ThreadNode::deadlocked)
                        .count(),
                alike.size() - cards.size());
    }

    private boolean isFound(Scene.Node node) {
        return folding.found.contains(node.key());
    }

    /** Zero for a deadlock, one where some thread waits, and two for mere holds. */
    private int urgencyOf(Set<Scene.Node> part) {
        return part.stream().anyMatch(Scene.Node::deadlocked)
                ? 0
                : part.stream().anyMatch(this::waits) ? 1 : 2;
    }

    private boolean waits(Scene.Node node) {
        return node.isThread() && folding.drawn.outDegreeOf(node) > 0;
    }

    private List<String> looksOf(Set<Scene.Node> part) {
        return part.stream()
                .map(node -> Folding.stemOf(node.label()) + "/" + node.deadlocked() + "/"
                        + folding.drawn.inDegreeOf(node) + "/" + folding.drawn.outDegreeOf(node))
                .sorted()
                .toList();
    }

    /** Of a large part, it shows what lies nearest to the deadlock, or to what the search has found. */
    private Scene.Card cardOf(Set<Scene.Node> part, int copies) {
        Scene.Node start = Collections.min(
                part,
                Comparator.comparing((Scene.Node node) -> !isFound(node))
                        .thenComparing(node -> !node.deadlocked())
                        .thenComparing(node -> !node.isThread())
                        .thenComparing(Scene.Node::threadId)
                        .thenComparing(Scene.Node::key));
        Set<Scene.Node> shown = new LinkedHashSet<>();
        for (Iterator<Scene.Node> nearest = new BreadthFirstIterator<>(new AsUndirectedGraph<>(folding.drawn), start);
                nearest.hasNext() && shown.size() < MAX_NODES; ) {
            shown.add(nearest.next());
        }
        Graph<Scene.Node, DefaultEdge> drawn = new AsSubgraph<>(folding.drawn, shown);
        int urgency = urgencyOf(part);
        String title = List.of("Deadlock", "Waiting", "Holding").get(urgency)
                + (shown.size() < part.size() ? ", " + shown.size() + " of " + part.size() + " nodes" : "")
                + (copies > 1 ? ", and " + (copies - 1) + " more like it" : "");
        return new Layout(drawn, start).card(title, urgency == 0, copies);
    }
}
