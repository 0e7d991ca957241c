package dev.snag.console.scene;

import dev.snag.console.SnagMXBean;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The live graph, ready to paint.
 *
 * @param cards one for each connected part, deadlocks first and then stalls
 * @param idle the threads that hold nothing and wait for nobody
 * @param omittedCards how many more there would be
 * @param status how many threads there are, and what is wrong with them
 * @param selected the key of the node whose stack to show, or nothing
 */
public record Scene(
        List<Card> cards,
        List<Node> idle,
        int threads,
        int deadlockedThreads,
        int stalledThreads,
        int omittedCards,
        int omittedIdle,
        String status,
        String selected) {
    public static final int NODE_WIDTH = 156;
    public static final int NODE_HEIGHT = 40;
    public static final Scene EMPTY = new Scene(List.of(), List.of(), 0, 0, 0, 0, 0, "", "");

    /**
     * One connected part of the graph, which stands for {@code copies} that look the same.
     *
     * @param cause why it is stalled, or nothing
     */
    public record Card(
            String title,
            boolean deadlocked,
            String cause,
            int copies,
            int width,
            int height,
            List<Box> boxes,
            List<Arrow> arrows) {}

    /**
     * A resource, a thread, or several threads that are alike.
     *
     * @param key means the same in later scenes
     * @param threadId whose stack to show: the thread's, or a holder's; -1 if there is none
     * @param facts sentences about it
     */
    public record Node(
            String key,
            boolean isThread,
            String label,
            String detail,
            boolean deadlocked,
            boolean stalled,
            long threadId,
            List<String> facts) {}

    /** A node, and where its centre is. */
    public record Box(Node node, int x, int y) {}

    /** From a waiter to its resource, or from a resource to its holder. */
    public record Arrow(int x1, int y1, int x2, int y2, boolean waits, boolean deadlocked) {}

    /**
     * Unless {@code search} is blank, it has only the parts with that text in a name.
     *
     * @param chosen the key of the node that the user has picked, or nothing. If that is gone, no other is selected.
     */
    public static Scene of(
            SnagMXBean.LockGraph graph, List<SnagMXBean.FindingInfo> findings, String search, String chosen) {
        return new Scenes(graph, new Stalls(graph, findings), search, chosen).build();
    }

    public Optional<Node> selectedNode() {
        return nodesOf(cards, idle).filter(node -> node.key.equals(selected)).findFirst();
    }

    static Stream<Node> nodesOf(List<Card> cards, List<Node> idle) {
        return Stream.concat(cards.stream().flatMap(card -> card.boxes.stream()).map(Box::node), idle.stream());
    }
}
