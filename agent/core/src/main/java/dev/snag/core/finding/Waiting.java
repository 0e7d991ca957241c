package dev.snag.core.finding;

import dev.snag.core.text.Words;
import java.util.List;

/**
 * Who was waiting in the middle of work when a run was cut short or looked at. It is no finding, and fails nothing.
 *
 * @param occasion such as "when the JVM was terminated"
 * @param parties the threads that hold, or might have provided, what is waited for
 */
public record Waiting(String occasion, String summary, List<Edge> edges, List<Party> parties) {
    /** Such as "2 threads were waiting when the JVM was terminated". */
    public String title() {
        return Words.count(edges.size(), "thread") + (edges.size() == 1 ? " was" : " were") + " waiting " + occasion;
    }
}
