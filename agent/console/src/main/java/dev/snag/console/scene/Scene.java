package dev.snag.console.scene;

import dev.snag.console.SnagMXBean;
import java.util.List;

/**
 * The live graph, ready to paint.
 *
 * @param cards one for each connected part, deadlocks first
 * @param idle the threads that hold nothing and wait for nobody
 * @param omittedCards how many more there would be
 */
public record Scene(List<Card> cards, List<Node> idle, int threads, int deadlockedThreads, int omittedCards) {
    public static final int NODE_WIDTH = 156;
    public static final int NODE_HEIGHT = 40;

    /** One connected part of the graph, which stands for {@code copies} that look the same. */
    public record Card(
            String title, boolean deadlocked, int copies, int width, int height, List<Box> boxes, List<Arrow> arrows) {}

    /**
     * A resource, a thread, or several threads that are alike.
     *
     * @param threadId whose stack to show: the thread's, or a holder's; -1 if there is none
     * @param facts sentences about it
     */
    public record Node(
            String key,
            boolean isThread,
            String label,
            String detail,
            boolean deadlocked,
            long threadId,
            List<String> facts) {}

    /** A node, and where its centre is. */
    public record Box(Node node, int x, int y) {}

    /** From a waiter to its resource, or from a resource to its holder. */
    public record Arrow(int x1, int y1, int x2, int y2, boolean waits, boolean deadlocked) {}

    /** Unless {@code search} is blank, it has only the parts with that text in a name. */
    public static Scene of(SnagMXBean.LockGraph graph, String search) {
        return new Scenes(graph, search).build();
    }
}
