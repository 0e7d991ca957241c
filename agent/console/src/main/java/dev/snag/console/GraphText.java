package dev.snag.console;

import com.google.gson.Gson;
import dev.snag.console.SnagMXBean.Claim;
import dev.snag.console.SnagMXBean.LockGraph;
import dev.snag.console.SnagMXBean.Resource;
import dev.snag.console.SnagMXBean.ThreadNode;
import java.util.HashSet;
import java.util.Set;

/** The live graph for other tools. */
public final class GraphText {
    private GraphText() {}

    public static String json(LockGraph graph) {
        return new Gson().toJson(graph);
    }

    /** Arrows run from a waiter to its resource, and from there to the holders. Threads with neither are left out. */
    public static String dot(LockGraph graph) {
        StringBuilder dot = new StringBuilder("digraph locks {\n");
        Set<Long> claimants = new HashSet<>();
        for (Resource resource : graph.resources()) {
            dot.append(node(resource.id(), resource.name(), "box", resource.deadlocked()));
            for (Claim hold : resource.holders()) {
                claimants.add(hold.threadId());
                dot.append("  %s -> t%s [label=%s];\n".formatted(resource.id(), hold.threadId(), quoted(hold.mode())));
            }
            for (Claim wait : resource.waiters()) {
                claimants.add(wait.threadId());
                dot.append("  t%s -> %s [label=%s, style=dashed];\n"
                        .formatted(wait.threadId(), resource.id(), quoted(wait.mode())));
            }
        }
        for (ThreadNode thread : graph.threads()) {
            if (claimants.contains(thread.id())) {
                dot.append(node("t" + thread.id(), thread.name(), "ellipse", thread.deadlocked()));
            }
        }
        return dot.append("}\n").toString();
    }

    private static String node(String id, String label, String shape, boolean deadlocked) {
        return "  %s [label=%s, shape=%s%s];\n".formatted(id, quoted(label), shape, deadlocked ? ", color=red" : "");
    }

    /** Graphviz expands backslash escapes and HTML entities inside a label. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\p{Cc}", " ")
                + '"';
    }
}
