package dev.snag.cli.report;

import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Sighting;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import dev.snag.core.text.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A suppressions file with a rule for every finding so far. No run shows them all, so it grows until it is pruned. The lines
 * that it writes are marked, which tells them from what people have written.
 */
final class Baseline {
    static final String HOW_TO_NARROW =
            "the baseline has rules from an older release, which accept any race on their field."
                    + " To narrow them to the methods that race today, run all tests, delete the baseline's lines for fields that"
                    + " have no methods=, and write the baseline again";

    private static final String HEADER = BaselineLine.MARK
            + " the findings known so far. Pruning drops a line with this mark once its tests have run without it.";

    private final String handWritten;
    private final RuleSet handWrittenRules;

    /** By their rules. */
    private final Map<String, BaselineLine> lines = new TreeMap<>();

    /** The rules that the reports still need. */
    private final Set<String> needed = new HashSet<>();

    /** The rules, without their methods, for the fields that race in the reports. */
    private final Set<String> racyFields = new HashSet<>();

    private Baseline(String handWritten, RuleSet handWrittenRules) {
        this.handWritten = handWritten;
        this.handWrittenRules = handWrittenRules;
    }

    /** Refuses to replace a file that is not a suppressions file. */
    static Baseline in(Path file) throws StartupException {
        String text = Files.isRegularFile(file) ? RuleParser.textOf(file) : "";
        List<String> others = new ArrayList<>();
        // Blanking the marked lines keeps the line numbers in messages right.
        StringBuilder blanked = new StringBuilder();
        for (String line : text.lines().toList()) {
            if (!RuleParser.withPlainSpaces(line).contains(BaselineLine.MARK)) {
                others.add(line);
                blanked.append(line);
            }
            blanked.append('\n');
        }
        Baseline baseline = new Baseline(
                String.join("\n", others).strip(), new RuleSet(RuleParser.parse(blanked.toString(), file.toString())));
        text.lines().flatMap(line -> BaselineLine.parse(line).stream()).forEach(baseline::add);
        return baseline;
    }

    void accept(Merged merged) {
        for (Entry entry : merged.entries()) {
            // What a file set aside is still there, and that file may be the last baseline.
            Entry.Suppression suppression = entry.suppression();
            if ((suppression == null || suppression.by() == Entry.By.FILE)
                    && handWrittenRules.match(entry.finding(), entry.sightings()) == null) {
                accept(entry);
            }
        }
    }

    /** For after {@link #accept}. Returns a sentence on what it did. */
    String prune(Pruning pruning) {
        int before = lines.size();
        boolean knowsTests =
                lines.values().stream().anyMatch(line -> !line.tests().isEmpty());
        lines.values().removeIf(line -> !needed.contains(line.rule()) && pruning.drops(line, knowsTests));
        lines.replaceAll((rule, line) -> pruning.withoutGoneTests(line));
        List<BaselineLine> unseen = lines.values().stream()
                .filter(line -> !needed.contains(line.rule()))
                .toList();
        int untested =
                (int) unseen.stream().filter(line -> line.tests().isEmpty()).count();
        int waiting = unseen.size() - untested;
        return "pruning dropped " + Words.count(before - lines.size(), "rule")
                + (waiting == 0 ? "" : "; it kept " + waiting + " whose tests have not all run")
                + (untested == 0
                        ? ""
                        : "; it kept " + untested + " with no known tests, which you must delete yourself once mended");
    }

    /** Whether it has lines of an older release that accept any race on a field that still races. */
    boolean hasWideRules() {
        return racyFields.stream().anyMatch(lines::containsKey);
    }

    void write(Writer out) throws IOException {
        out.write((handWritten.isEmpty() ? "" : handWritten + "\n\n") + HEADER + "\n");
        for (BaselineLine line : lines.values()) {
            out.write(line.text() + "\n");
        }
    }

    private void accept(Entry entry) {
        List<String> byAnyId =
                entry.finding().aliases().stream().map(id -> "id=" + id).toList();
        needed.addAll(byAnyId);
        Entry.Suppression suppression = entry.suppression();
        if (suppression != null && !Rule.isNarrow(suppression.rule())) {
            // It may be the rule of a twin or of other kin.
            needed.add(suppression.rule());
        }
        for (Sighting sighting : entry.sightings()) {
            BaselineLine line = BaselineLine.of(entry.finding(), sighting);
            if (Rule.isNarrow(line.rule())) {
                racyFields.addAll(byAnyId);
                // A line for the whole field says all. It learns no tests, since others may show other methods.
                if (lines.containsKey(Rule.withoutMethods(line.rule()))) {
                    continue;
                }
            }
            needed.add(line.rule());
            add(line);
        }
    }

    private void add(BaselineLine line) {
        lines.merge(line.rule(), line, BaselineLine::plus);
    }
}
