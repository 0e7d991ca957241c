package dev.snag.core.report;

import dev.snag.core.base.Log;
import dev.snag.core.base.Problems;
import dev.snag.core.base.StandardError;
import dev.snag.core.base.StartupException;
import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.finding.Triage;
import dev.snag.core.finding.Waiting;
import dev.snag.core.options.Options;
import dev.snag.core.suppress.Suppressor;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.text.Words;
import dev.snag.core.triage.Kinship;
import dev.snag.core.triage.Ownership;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one store of findings. It prints each once, and keeps the report file up to date. */
public final class Reporter {
    private static final int MAX_FINDINGS = 10_000;
    private static final int MAX_FAILED_SCHEDULES = 1_000;
    private static final int MAX_WAITING = 100;
    private static final int MAX_LISTED = 5;

    /** A long report is slow to write, so a stream of findings is saved at most this often. */
    private static final long WRITE_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /** Hears of every occurrence of a finding, also of one that is known. It is called under the reporter's lock. */
    public interface Listener {
        /** Returns the entry to keep. */
        Entry found(Entry entry);

        /** More threads may be stuck behind a known deadlock. */
        void chargeVictims(Entry entry);
    }

    private final Coverage coverage;
    private final @Nullable ReportFile file;
    private final Options options;
    private final @Nullable Ownership ownership;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** By id, the entries that a rule has set aside, and that may take others along. */
    private final Map<String, Entry> ruledOut = new HashMap<>();

    private final List<FailedSchedule> failedSchedules = new ArrayList<>();
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Finding> news = new ArrayList<>();
    private @Nullable Suppressor suppressor;
    private @Nullable Listener listener;
    private Coverage.@Nullable Summary written;
    private long writtenNanos;
    private boolean changed;
    private boolean failing;
    private boolean closed;

    public Reporter(Coverage coverage, @Nullable ReportFile file, Options options, @Nullable Ownership ownership) {
        this.ownership = ownership;
        this.options = options;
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

    public synchronized void listen(Listener only) {
        listener = only;
    }

    /** Adds a finding, and prints it unless it is suppressed or says no more than a known one with its id. */
    public void add(Finding finding) {
        add(finding, blameFor(finding), null, true);
    }

    /** For a race that would vanish if the field {@code flag} were volatile. It is a note if that field's race is an error. */
    public void add(Finding race, @Nullable String flag) {
        add(race, blameFor(race), flag, true);
    }

    /** For a finding that another one is about to explain. */
    public void addQuietly(Finding finding) {
        add(finding, blameFor(finding), null, false);
    }

    /** Saves the report at once, since a long search is often stopped from outside. */
    public synchronized void replace(@Nullable FailedSchedule earlier, FailedSchedule schedule) {
        failedSchedules.remove(earlier);
        failedSchedules.remove(schedule);
        if (failedSchedules.size() == MAX_FAILED_SCHEDULES) {
            coverage.noteFault(
                    "more than 1,000 schedules failed: further ones still fail, but are not listed. Fix some, and run again");
        } else {
            failedSchedules.add(schedule);
        }
        if (file != null && !closed) {
            save(file);
        }
    }

    /** Prints who was waiting, and keeps the latest such lists for the report. */
    public synchronized void add(Waiting threads) {
        if (!closed) {
            if (waiting.size() == MAX_WAITING) {
                waiting.remove(0);
            }
            waiting.add(threads);
            changed = true;
            StandardError.print(TextFormat.of(threads, StandardError.hasColour()) + System.lineSeparator());
        }
    }

    /** Whether it would be an error that nothing sets aside. */
    public synchronized boolean counts(Finding finding) {
        return coverage.qualify(finding).isError()
                && !isTestFrameworksOwn(finding)
                && suppressor().match(finding) == null;
    }

    public boolean blamesLibrary(Finding finding) {
        return new Triage(blameFor(finding), null, List.of()).isInLibrary();
    }

    /** Whether a rule or an annotation would set it aside. */
    public synchronized boolean suppresses(Finding finding) {
        return judged(new Entry(finding, List.of(), null)).suppression() != null;
    }

    /** Whether the finding with this id is set aside by now, perhaps along with one that came later. */
    public synchronized boolean isSuppressed(String id) {
        Entry entry = entries.get(id);
        return entry != null && entry.suppression() != null;
    }

    /** Whether there is a deadlock or livelock that nothing sets aside. */
    public synchronized boolean hasHang() {
        return entries.values().stream()
                .anyMatch(entry -> entry.isError() && entry.finding().isHang());
    }

    private Triage.@Nullable Blame blameFor(Finding finding) {
        return ownership == null ? null : ownership.blameFor(finding);
    }

    private synchronized void add(Finding found, Triage.@Nullable Blame blame, @Nullable String flag, boolean prints) {
        Finding finding = coverage.qualify(found);
        if (closed || isTestFrameworksOwn(finding)) {
            return;
        }
        Entry entry = new Entry(
                finding,
                List.of(),
                null,
                new Triage(blame, null, Triage.of(finding).pairs()));
        Entry cause = flag == null ? null : entries.get(Finding.idOf(Finding.Kind.DATA_RACE, List.of(flag)));
        entry = judged(cause == null ? entry : Kinship.behind(cause, entry));
        if (listener != null) {
            entry = listener.found(entry);
        }
        Entry known = entries.get(finding.id());
        if (known == null && entries.size() == MAX_FINDINGS) {
            coverage.noteFault(
                    "more than 10,000 findings: further ones are not reported. Fix or exclude some, and run again");
            return;
        }
        Entry merged = known == null ? entry : known.merge(entry);
        entries.put(finding.id(), merged);
        boolean isNews = known == null || entry.outranks(known);
        boolean hasNewPair = known != null
                && merged.triage().pairs().size() > known.triage().pairs().size();
        changed |= isNews
                || hasNewPair
                || (known != null && merged.tests().size() > known.tests().size());
        if (isNews) {
            Log.LOGGER.debug("{} is {}, {}, {}", finding.id(), finding.title(), entry.suppression(), entry.triage());
        }
        if (merged.suppression() != null) {
            if (isNews || hasNewPair) {
                takeAlongWith(merged);
            }
        } else if (isNews) {
            news.add(entry.finding());
            if (prints) {
                print(entry);
            }
        } else if (hasNewPair && prints) {
            Log.LOGGER.info(
                    "{} has another race: {}",
                    finding.subject(),
                    entry.triage().pairs().get(0).describe());
        }
    }

    private static void print(Entry entry) {
        if (entry.triage().follows() != null) {
            Log.LOGGER.info(
                    "note: {}: {}", entry.finding().title(), entry.finding().advice());
        } else if (Log.LOGGER.isInfoEnabled()) {
            StandardError.print(TextFormat.of(entry, StandardError.hasColour()) + System.lineSeparator());
        }
    }

    /** Set aside by a rule for itself, or for a finding with which it is one bug. */
    private Entry judged(Entry entry) {
        Entry judged = entry.with(suppressor().match(entry.finding()));
        for (Entry other : ruledOut.values()) {
            judged = Kinship.inViewOf(judged, other);
        }
        return judged;
    }

    private void takeAlongWith(Entry suppressed) {
        ruledOut.put(suppressed.finding().id(), suppressed);
        entries.replaceAll((id, other) -> Kinship.inViewOf(other, suppressed));
    }

    /** Brings a known finding up to date, without printing it again. */
    public synchronized void update(Finding finding) {
        Entry known = entries.get(finding.id());
        if (known != null) {
            Entry updated = new Entry(finding, known.tests(), known.suppression(), known.triage());
            entries.put(finding.id(), updated);
            changed = true;
            if (listener != null) {
                listener.chargeVictims(updated);
            }
        }
    }

    public synchronized boolean has(String id) {
        return entries.containsKey(id);
    }

    public synchronized List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    public synchronized boolean hasErrors() {
        return !entries.isEmpty() && entries.values().stream().anyMatch(Entry::isError);
    }

    /** The findings that were printed since the last call. */
    public synchronized List<Finding> takeNews() {
        List<Finding> taken = List.copyOf(news);
        news.clear();
        return taken;
    }

    /** Without the option {@code report}, it writes into a new temporary folder. */
    public synchronized Path writeNow() throws IOException {
        ReportFile target = file != null ? file : ReportFile.temporary();
        write(target);
        return target.path();
    }

    public synchronized void flush() {
        if (file != null
                && !closed
                && System.nanoTime() - writtenNanos >= WRITE_INTERVAL_NANOS
                && (changed || hasNewGaps() || (!entries.isEmpty() && file.isMissing()))) {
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
        // Whoever asks for a quiet log merges the reports, and only then is it known that no JVM used a rule.
        List<UnusedRule> unused = Log.LOGGER.isInfoEnabled() ? unusedRules() : List.of();
        for (int i = 0; i < Math.min(unused.size(), MAX_LISTED); i++) {
            Log.LOGGER.warn("{}", unused.get(i).describe());
        }
        if (unused.size() > MAX_LISTED) {
            Log.LOGGER.warn("{}", Words.count(unused.size() - MAX_LISTED, "more unused suppression"));
        }
        Path saved = file == null || failing ? null : file.path();
        Log.LOGGER.info(ClosingLine.of(entries.values(), failedSchedules.size(), waiting, coverage.summary(), saved));
    }

    /** Made on first use, since most runs have neither rules nor findings. */
    private Suppressor suppressor() {
        if (suppressor == null) {
            suppressor = new Suppressor(options.suppressions(), options.builtInSuppressions());
        }
        return suppressor;
    }

    private List<UnusedRule> unusedRules() {
        return options.suppressions().isEmpty() ? List.of() : suppressor().unused();
    }

    /** The frameworks' accesses are not checked at all, but their locks are followed like any others. */
    private static boolean isTestFrameworksOwn(Finding finding) {
        return finding.kind() == Finding.Kind.LOCK_ORDER
                && finding.stacks().stream()
                        .allMatch(stack -> stack.site()
                                .filter(site -> TestFrameworks.of(site.className()) != null)
                                .isPresent());
    }

    private boolean hasNewGaps() {
        Coverage.Summary now = coverage.summary();
        return written == null
                || now.skipped().size() != written.skipped().size()
                || now.limitsHit().size() != written.limitsHit().size()
                || (now.unjudged() > 0 && written.unjudged() == 0);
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
        target.write(summary, entries.values(), unusedRules(), failedSchedules, waiting);
        Log.LOGGER.debug("wrote {} with {} findings", target.path(), entries.size());
        written = summary;
        changed = false;
    }
}
