package dev.snag.core.report;

import dev.snag.core.base.Log;
import dev.snag.core.base.Problems;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the report says besides the findings, and when its file is written. Not thread-safe. */
final class Report {
    private static final int MAX_FAILED_SCHEDULES = 1_000;
    private static final int MAX_WAITING = 100;

    /** A long report is slow to write, so a stream of findings is saved at most this often. */
    private static final long WRITE_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Findings findings;
    private final Coverage coverage;
    private final @Nullable ReportFile file;
    private final TestsRun.Log tests;
    private final List<FailedSchedule> failedSchedules = new ArrayList<>();
    private final List<Waiting> waiting = new ArrayList<>();
    private Coverage.@Nullable Summary written;
    private long writtenNanos;
    private boolean changed;
    private boolean failing;
    private boolean isLast;

    Report(Findings findings, Coverage coverage, @Nullable ReportFile file, TestsRun.Log tests) {
        this.tests = tests;
        this.findings = findings;
        this.coverage = coverage;
        this.file = file;
    }

    void open() throws StartupException {
        if (file != null) {
            try {
                write(file);
            } catch (IOException e) {
                throw ReportFile.unwritable(file.path().getParent(), e);
            }
        }
    }

    void noteTestFramework() {
        changed |= tests.noteFramework();
    }

    /** That alone is no reason to write the file. */
    void noteRun(String test) {
        tests.add(test);
    }

    void noteChange() {
        changed = true;
    }

    void replace(@Nullable FailedSchedule earlier, FailedSchedule schedule) {
        failedSchedules.remove(earlier);
        failedSchedules.remove(schedule);
        if (failedSchedules.size() == MAX_FAILED_SCHEDULES) {
            coverage.noteFault(
                    "more than 1,000 schedules failed: further ones still fail, but are not listed. Fix some, and run again");
        } else {
            failedSchedules.add(schedule);
        }
    }

    /** Keeps the latest such lists. */
    void add(Waiting threads) {
        if (waiting.size() == MAX_WAITING) {
            waiting.remove(0);
        }
        waiting.add(threads);
        changed = true;
    }

    Path writeNow() throws IOException {
        ReportFile target = file != null ? file : ReportFile.temporary();
        write(target);
        return target.path();
    }

    void saveIfDue() {
        if (file != null
                && System.nanoTime() - writtenNanos >= WRITE_INTERVAL_NANOS
                && (changed || hasNewGaps() || (!findings.all().isEmpty() && file.isMissing()))) {
            save();
        }
    }

    /** A failure is logged once, until a write succeeds again. */
    void save() {
        if (file != null) {
            try {
                write(file);
                failing = false;
            } catch (IOException e) {
                if (!failing) {
                    Log.LOGGER.error("cannot write {}: {}", file.path(), Problems.describe(e));
                }
                failing = true;
            }
        }
    }

    void saveForTheLastTime() {
        failing = false;
        isLast = true;
        save();
    }

    String closingLine() {
        Path saved = file == null || failing ? null : file.path();
        return ClosingLine.of(findings.all(), failedSchedules.size(), waiting, coverage.summary(), saved);
    }

    private boolean hasNewGaps() {
        Coverage.Summary now = coverage.summary();
        return written == null
                || now.skipped().size() != written.skipped().size()
                || now.limitsHit().size() != written.limitsHit().size()
                || now.rested().happened() != written.rested().happened();
    }

    private void write(ReportFile target) throws IOException {
        Coverage.Summary summary = coverage.summary();
        writtenNanos = System.nanoTime();
        target.write(
                summary,
                coverage.sharing(isLast),
                findings.all(),
                findings.unusedRules(),
                failedSchedules,
                waiting,
                tests.soFar());
        Log.LOGGER.debug(
                "wrote {} with {} findings", target.path(), findings.all().size());
        written = summary;
        changed = false;
    }
}
