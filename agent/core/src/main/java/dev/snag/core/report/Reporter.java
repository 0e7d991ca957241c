package dev.snag.core.report;

import dev.snag.core.Problems;
import dev.snag.core.StartupException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one store of findings. It prints each once, and keeps the report file up to date. */
public final class Reporter {
    private static final int MAX_FINDINGS = 10_000;
    private static final int MAX_LISTED_SKIPS = 5;

    /** A long report is slow to write, so a stream of findings is saved at most this often. */
    private static final long WRITE_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Coverage coverage;
    private final @Nullable ReportFile file;
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private Coverage.@Nullable Summary written;
    private long writtenNanos;
    private boolean changed;
    private boolean failing;
    private boolean closed;

    public Reporter(Coverage coverage, @Nullable ReportFile file) {
        this.coverage = coverage;
        this.file = file;
    }

    public synchronized void open() throws StartupException {
        if (file != null) {
            try {
                write(file);
            } catch (IOException e) {
                throw ReportFile.unwritable(file.path().getParent(), e);
            }
        }
    }

    /** Adds and prints a finding, unless its id is known. An error takes the place of a note. */
    public synchronized void add(Finding finding) {
        Finding known = findings.get(finding.id());
        if (closed || (known != null && known.severity().compareTo(finding.severity()) <= 0)) {
            return;
        }
        if (findings.size() == MAX_FINDINGS) {
            coverage.noteFault("more than 10,000 findings: further ones are not reported");
            return;
        }
        findings.put(finding.id(), finding);
        changed = true;
        StandardError.print(TextFormat.of(finding, StandardError.hasColour()) + System.lineSeparator());
    }

    /** Brings a known finding up to date, without printing it again. */
    public synchronized void update(Finding finding) {
        changed |= findings.replace(finding.id(), finding) != null;
    }

    public synchronized boolean has(String id) {
        return findings.containsKey(id);
    }

    public synchronized boolean hasErrors() {
        return count(Finding.Severity.ERROR) > 0;
    }

    public synchronized void flush() {
        if (file != null
                && !closed
                && System.nanoTime() - writtenNanos >= WRITE_INTERVAL_NANOS
                && (changed || hasNewGaps())) {
            save(file);
        }
    }

    /** Writes the report for the last time, and prints the closing line. */
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (file != null) {
            failing = false;
            save(file);
        }
        Log.LOGGER.info(closingLine());
    }

    private boolean hasNewGaps() {
        Coverage.Summary now = coverage.summary();
        return written == null
                || now.skipped().size() != written.skipped().size()
                || now.limitsHit().size() != written.limitsHit().size();
    }

    private void save(ReportFile target) {
        try {
            write(target);
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                Log.LOGGER.error("cannot write {}: {}", target.path(), Problems.describe(e));
            }
            failing = true;
        }
    }

    private void write(ReportFile target) throws IOException {
        Coverage.Summary summary = coverage.summary();
        writtenNanos = System.nanoTime();
        target.write(summary, findings.values());
        written = summary;
        changed = false;
    }

    private String closingLine() {
        Coverage.Summary summary = coverage.summary();
        List<String> counts = new ArrayList<>();
        for (Finding.Kind kind : Finding.Kind.values()) {
            int count = 0;
            for (Finding finding : findings.values()) {
                count += finding.kind() == kind && finding.severity() == Finding.Severity.ERROR ? 1 : 0;
            }
            if (count > 0) {
                counts.add(Words.count(count, kind.title));
            }
        }
        if (count(Finding.Severity.NOTE) > 0) {
            counts.add(Words.count(count(Finding.Severity.NOTE), "note"));
        }
        StringBuilder line = new StringBuilder(counts.isEmpty() ? "no findings" : String.join(", ", counts));
        line.append("; ")
                .append(summary.classesRewritten())
                .append(summary.classesRewritten() == 1 ? " class" : " classes")
                .append(" rewritten");
        if (!summary.skipped().isEmpty()) {
            // Without a report, this line is the only place where they are named.
            int listed = file == null ? summary.skipped().size() : MAX_LISTED_SKIPS;
            line.append("; skipped ")
                    .append(Words.list(
                            summary.skipped().stream()
                                    .map(Coverage.Skipped::name)
                                    .toList(),
                            listed));
        }
        for (String limit : summary.limitsHit()) {
            line.append("; limit hit (").append(limit).append(')');
        }
        return file == null || failing ? line.toString() : line + "; report in " + file.path();
    }

    private int count(Finding.Severity severity) {
        int count = 0;
        for (Finding finding : findings.values()) {
            count += finding.severity() == severity ? 1 : 0;
        }
        return count;
    }
}
