package dev.snag.core.finding;

import dev.snag.core.text.Words;
import java.util.List;

/** One thread of a cycle: what others need from it, and what it needs. */
public record Edge(Actor thread, List<Claim> holds, Claim wants) {
    public static List<String> quotedThreadsOf(List<Edge> edges) {
        return edges.stream().map(edge -> Words.quoted(edge.thread.name())).toList();
    }
}
