package dev.snag.core.report;

import dev.snag.core.base.Log;
import dev.snag.core.base.StandardError;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.finding.Triage;
import dev.snag.core.finding.Waiting;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.options.Options;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.text.Words;
import dev.snag.core.triage.Kinship;
import dev.snag.core.triage.Ownership;
import dev.snag.runtime.Limit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the findings of all detectors, on any thread. It prints each once, and keeps the report file up to date. */
public final class Reporter {
    private static final int MAX_LISTED = 5;

    /** Hears of every occurrence of a finding, also of one that is known. It is called under the reporter's lock. */
    public interface Listener {
        /** Returns the entry to keep. */
        Entry found(Entry entry);

        /** More threads may be stuck behind a known deadlock. */
        void chargeVictims(Entry entry);

        void withdrawn(String id);
    }

    /** Sees each finding before the reporter does. */
    public interface Screen {
        /** Returns what is to be reported, or null. */
        @Nullable
        Finding pass(Finding finding);
    }

    private final Coverage coverage;
    private final @Nullable Ownership ownership;
    private final Findings findings;
    private final Siblings siblings = new Siblings();
    private final Report report;
    private final List<Finding> news = new ArrayList<>();
    private @Nullable Listener listener;
    private volatile @Nullable Screen screen;
    private boolean shuttingDown;
    private boolean closed;

    public Reporter(Coverage coverage, @Nullable ReportFile file, Options options, @Nullable Ownership ownership) {
        this.coverage = coverage;
        this.ownership = ownership;
        this.findings = new Findings(options);
        this.report = new Report(findings, coverage, file, new TestsRun.Log(options));
    }

    public synchronized void open() throws StartupException {
        report.open();
    }

    public synchronized void listen(Listener only) {
        listener = only;
    }

    public void screenWith(Screen only) {
        screen = only;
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
        report.replace(earlier, schedule);
        if (!closed) {
            report.save();
        }
    }

    /** Prints who was waiting, and keeps the latest such lists for the report. */
    public synchronized void add(Waiting threads) {
        if (!closed) {
            report.add(threads);
            StandardError.print(TextFormat.of(threads, StandardError.hasColour()) + System.lineSeparator());
        }
    }

    /** This JVM runs tests, even if none of them gets to its end. */
    public synchronized void noteTestFramework() {
        report.noteTestFramework();
    }

    /** A test or a test class has ended, and its findings have been added. */
    public synchronized void noteRun(String test) {
        report.noteRun(test);
    }

    /** Whether it would be an error that nothing sets aside. */
    public synchronized boolean counts(Finding finding) {
        return finding.isError() && !finding.kind().ignores(finding) && findings.ruleFor(finding) == null;
    }

    public boolean blamesLibrary(Finding finding) {
        return new Triage(blameFor(finding), null, List.of()).isInLibrary();
    }

    /** Whether a rule or an annotation would set it aside. */
    public synchronized boolean suppresses(Finding finding) {
        return findings.judged(new Entry(finding, List.of(), null)).suppression() != null;
    }

    /** Whether the finding with this id is set aside by now, perhaps along with one that came later. */
    public synchronized boolean isSuppressed(String id) {
        Entry entry = findings.get(id);
        return entry != null && entry.suppression() != null;
    }

    /** Whether there is a deadlock or livelock that nothing sets aside. */
    public synchronized boolean hasHang() {
        return findings.all().stream()
                .anyMatch(entry -> entry.isFirmError() && entry.finding().isHang());
    }

    private Triage.@Nullable Blame blameFor(Finding finding) {
        return ownership == null ? null : ownership.blameFor(finding);
    }

    private void add(Finding found, Triage.@Nullable Blame blame, @Nullable String flag, boolean prints) {
        Screen present = screen;
        Finding passed = present == null ? found : present.pass(found);
        if (passed != null) {
            record(passed, blame, flag, prints);
        }
    }

    private synchronized void record(
            Finding found, Triage.@Nullable Blame blame, @Nullable String flag, boolean prints) {
        Finding finding = siblings.identified(coverage.qualify(found));
        if (closed || finding.kind().ignores(finding)) {
            return;
        }
        Entry entry = new Entry(
                finding,
                List.of(),
                null,
                new Triage(blame, null, Triage.of(finding).pairs()));
        Entry cause = flag == null ? null : findings.get(siblings.idOf(DataRace.formerIdOfField(flag)));
        entry = findings.judged(cause == null ? entry : Kinship.behind(cause, entry));
        if (listener != null) {
            entry = listener.found(entry);
        }
        if (findings.hasRoomFor(finding.id())) {
            announce(entry, findings.put(entry), prints);
        } else {
            coverage.noteFault(
                    "more than 10,000 findings: further ones are not reported. Fix or exclude some, and run again");
        }
    }

    private void announce(Entry entry, Findings.Gain gain, boolean prints) {
        Finding finding = entry.finding();
        if (gain != Findings.Gain.NOTHING) {
            report.noteChange();
        }
        if (gain == Findings.Gain.NEWS) {
            Log.LOGGER.debug("{} is {}, {}, {}", finding.id(), finding.title(), entry.suppression(), entry.triage());
        }
        if (isSuppressed(finding.id())) {
            return;
        }
        if (gain == Findings.Gain.NEWS) {
            news.add(finding);
            if (prints) {
                print(entry);
            }
        } else if (gain == Findings.Gain.PAIR && prints) {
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

    /** Brings a known finding up to date, without printing it again. */
    public synchronized void update(Finding finding) {
        Entry updated = findings.update(siblings.identified(finding));
        if (updated != null) {
            report.noteChange();
            if (listener != null) {
                listener.chargeVictims(updated);
            }
        }
    }

    /** Takes back a hang whose threads have moved on by themselves. */
    public synchronized void withdraw(Finding hang) {
        String id = siblings.identified(hang).id();
        Entry entry = shuttingDown ? null : findings.remove(id);
        if (entry != null) {
            report.noteChange();
            if (listener != null) {
                listener.withdrawn(id);
            }
            if (entry.suppression() == null) {
                Log.LOGGER.info("the {} is withdrawn: its threads have moved on", hang.title());
            }
        }
    }

    /** Shutdown hooks wake threads that were truly stuck, so nothing is withdrawn from now on. */
    public synchronized void noteShutdown() {
        shuttingDown = true;
    }

    /** A later deadlock in the same code is a new finding too. */
    public synchronized Finding withUnusedId(Finding deadlock) {
        Finding numbered = siblings.identified(deadlock);
        for (int number = 2; has(numbered.id()) && number <= Siblings.MAX; number++) {
            numbered = siblings.identified(
                    deadlock.withIds(deadlock.id() + "-" + number, deadlock.formerId() + "-" + number));
        }
        if (has(numbered.id())) {
            Limit.REPEATED_DEADLOCKS.reach();
        }
        return numbered;
    }

    /** The finding with the id that it has, or will have, in the report. */
    public synchronized Finding identified(Finding finding) {
        return siblings.identified(finding);
    }

    public synchronized boolean has(String id) {
        return findings.get(id) != null;
    }

    public synchronized List<Entry> entries() {
        return List.copyOf(findings.all());
    }

    public synchronized boolean hasErrors() {
        return !findings.all().isEmpty() && findings.all().stream().anyMatch(Entry::isFirmError);
    }

    /** The findings that were printed since the last call. */
    public synchronized List<Finding> takeNews() {
        List<Finding> taken = List.copyOf(news);
        news.clear();
        return taken;
    }

    /** Without the option {@code report}, it writes into a new temporary folder. */
    public synchronized Path writeNow() throws IOException {
        return report.writeNow();
    }

    public synchronized void flush() {
        if (!closed) {
            report.saveIfDue();
        }
    }

    /** Writes the report for the last time, and prints the closing line. */
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        report.saveForTheLastTime();
        // Whoever asks for a quiet log merges the reports, and only then is it known that no JVM used a rule.
        List<UnusedRule> unused = Log.LOGGER.isInfoEnabled() ? findings.unusedRules() : List.of();
        for (int i = 0; i < Math.min(unused.size(), MAX_LISTED); i++) {
            Log.LOGGER.warn("{}", unused.get(i).describe());
        }
        if (unused.size() > MAX_LISTED) {
            Log.LOGGER.warn("{}", Words.count(unused.size() - MAX_LISTED, "more unused suppression"));
        }
        Log.LOGGER.info(report.closingLine());
    }
}
