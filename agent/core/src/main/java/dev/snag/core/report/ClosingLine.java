package dev.snag.core.report;

import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Waiting;
import dev.snag.core.text.Words;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last thing that Snag prints: what it found, and what it could not see. */
final class ClosingLine {
    private static final int MAX_SKIPPED = 5;

    private ClosingLine() {}

    /** {@code report} is null if none was saved. */
    static String of(
            Collection<Entry> entries,
            int failedSchedules,
            List<Waiting> waiting,
            Coverage.Summary coverage,
            @Nullable Path report) {
        int unexplored = (int) coverage.skipped().stream()
                .filter(each -> each.reason().equals(Coverage.NOT_EXPLORED))
                .count();
        StringBuilder line = new StringBuilder(Counts.of(entries, failedSchedules))
                .append(unexplored == 0 ? "" : ", but " + Words.count(unexplored, "test") + " could not be explored")
                .append(
                        waiting.isEmpty()
                                ? ""
                                : ", but " + waiting.get(waiting.size() - 1).title())
                .append("; ")
                .append(coverage.classesRewritten())
                .append(coverage.classesRewritten() == 1 ? " class" : " classes")
                .append(" rewritten");
        if (!coverage.skipped().isEmpty()) {
            List<String> names =
                    coverage.skipped().stream().map(Coverage.Skipped::name).toList();
            // Without a report, this line is the only place where they are named.
            line.append("; skipped ").append(Words.list(names, report == null ? names.size() : MAX_SKIPPED));
        }
        if (coverage.rested().happened()) {
            line.append("; ").append(coverage.rested().describe());
        }
        for (String limit : coverage.limitsHit()) {
            line.append("; limit hit (").append(limit).append(')');
        }
        return report == null ? line.toString() : line + "; report in " + report;
    }
}
