package dev.snag.core.kinds;

import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Traces;
import dev.snag.core.text.Words;
import java.util.List;

/** A ring of threads that keep failing to take each other's locks. */
public record Livelock(String subject, List<Edge> edges) implements Facts {
    public static final FindingKind KIND =
            new FindingKind("livelock", "livelock", "Threads keep failing to take each other's locks.") {
                @Override
                public boolean isHang() {
                    return true;
                }
            };

    private static final int MAX_NAMED = 4;

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public List<String> identity(Naming naming) {
        return edges.stream()
                .map(edge -> naming.ofCode(Traces.callingMethod(edge.wants().trace())))
                .toList();
    }

    @Override
    public String summary() {
        return "For five seconds, every tryLock by " + Words.list(Edge.quotedThreadsOf(edges), MAX_NAMED)
                + " has failed on a lock held among them.";
    }

    @Override
    public List<String> assumptions() {
        return List.of("the threads get nothing done between their tries");
    }

    @Override
    public String advice() {
        return "take these locks in one order, or back off for a random time before trying again.";
    }
}
