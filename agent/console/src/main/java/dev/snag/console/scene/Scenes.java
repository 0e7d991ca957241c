package dev.snag.console.scene;

import dev.snag.console.SnagMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

    /** The most urgent first. */
    private enum Urgency {
        DEADLOCK("Deadlock"),
        STALL("Stall"),
        WAITING("Waiting"),
        HOLDING("Holding");

        private final String title;

        Urgency(String title) {
            this.title = title;
        }
    }

    private final SnagMXBean.LockGraph graph;
    private final Stalls stalls;
    private final Folding folding;
    private final String chosen;

    Scenes(SnagMXBean.LockGraph graph, Stalls stalls, String search, String chosen) {
        this.graph = graph;
        this.stalls = stalls;
        this.folding = new Folding(graph, stalls, search, chosen);
        this.chosen = chosen;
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
        List<Scene.Node> idle = folding.idle.stream()
                .filter(this::isFound)
                .sorted(Comparator.comparing(node -> !node.stalled()))
                .toList();
        List<Scene.Node> shownIdle = Stream.concat(
                        idle.stream().limit(MAX_IDLE),
                        idle.stream().skip(MAX_IDLE).filter(this::isChosen))
                .toList();
        int threads = graph.threads().size() + graph.omittedThreads();
        int deadlocked = (int) graph.threads().stream()
                .filter(SnagMXBean.ThreadNode::deadlocked)
                .count();
        return new Scene(
                cards,
                shownIdle,
                threads,
                deadlocked,
                stalls.causes.size(),
                alike.size() - cards.size(),
                idle.size() - shownIdle.size(),
                statusOf(threads, deadlocked),
                Scene.nodesOf(cards, shownIdle)
                        .filter(node -> chosen.isEmpty() ? node.deadlocked() || node.stalled() : isChosen(node))
                        .map(Scene.Node::key)
                        .findFirst()
                        .orElse(""));
    }

    private String statusOf(int threads, int deadlocked) {
        String status = String.format(Locale.ROOT, "%,d thread%s", threads, threads == 1 ? "" : "s")
                + (deadlocked > 0 ? ", " + deadlocked + " deadlocked" : "");
        return stalls.causes.values().stream()
                .findFirst()
                .map(cause -> status + ", " + stalls.causes.size() + " stalled. " + cause)
                .orElse(deadlocked > 0 ? status : status + ", no deadlock");
    }

    private boolean isChosen(Scene.Node node) {
        return node.key().equals(chosen);
    }

    private boolean isFound(Scene.Node node) {
        return folding.found.contains(node.key());
    }

    private Urgency urgencyOf(Set<Scene.Node> part) {
        if (part.stream().anyMatch(Scene.Node::deadlocked)) {
            return Urgency.DEADLOCK;
        }
        if (part.stream().anyMatch(Scene.Node::stalled)) {
            return Urgency.STALL;
        }
        return part.stream().anyMatch(this::waits) ? Urgency.WAITING : Urgency.HOLDING;
    }

    private boolean waits(Scene.Node node) {
        return node.isThread() && folding.drawn.outDegreeOf(node) > 0;
    }

    /** What the user has picked or searched for looks like nothing else. */
    private List<String> looksOf(Set<Scene.Node> part) {
        return part.stream()
                .map(node -> isChosen(node) || (folding.isSearching() && isFound(node))
                        ? node.key()
                        : Folding.stemOf(node.label()) + "/" + node.deadlocked() + "/" + node.stalled() + "/"
                                + folding.drawn.inDegreeOf(node) + "/" + folding.drawn.outDegreeOf(node))
                .sorted()
                .toList();
    }

    /** Of a large part, it shows what lies nearest to the deadlock, or to what the search has found. */
    private Scene.Card cardOf(Set<Scene.Node> part, int copies) {
        Scene.Node start = Collections.min(
                part,
                Comparator.comparing((Scene.Node node) -> !isFound(node))
                        .thenComparing(node -> !node.deadlocked() && !node.stalled())
                        .thenComparing(node -> !node.isThread())
                        .thenComparing(Scene.Node::threadId)
                        .thenComparing(Scene.Node::key));
        Set<Scene.Node> shown = new LinkedHashSet<>();
        for (Iterator<Scene.Node> nearest = new BreadthFirstIterator<>(new AsUndirectedGraph<>(folding.drawn), start);
                nearest.hasNext() && shown.size() < MAX_NODES; ) {
            shown.add(nearest.next());
        }
        Graph<Scene.Node, DefaultEdge> drawn = new AsSubgraph<>(folding.drawn, shown);
        Urgency urgency = urgencyOf(part);
        String cause = part.stream()
                .filter(Scene.Node::isThread)
                .flatMap(node -> Stream.ofNullable(stalls.causes.get(node.threadId())))
                .findFirst()
                .orElse("");
        String title = urgency.title
                + (shown.size() < part.size() ? ", " + shown.size() + " of " + part.size() + " nodes" : "")
                + (copies > 1 ? ", and " + (copies - 1) + " more like it" : "");
        return new Layout(drawn, start).card(title, urgency == Urgency.DEADLOCK, cause, copies);
    }
}
