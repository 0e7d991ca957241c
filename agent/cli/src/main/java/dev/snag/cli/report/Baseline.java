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
            "the baseline has rules of an older release, which accept any race on their field."
                    + " To narrow it to the methods that race today, run all tests, delete its lines marked '"
                    + BaselineLine.MARK + "',"
                    + " and write it again";

    private static final String HEADER = BaselineLine.MARK
            + " the findings known so far. Pruning drops a line with this mark once its tests have run without it.";

    private final String handWritten;
    private final RuleSet handWrittenRules;

    /** By their rules. */
    private final Map<String, BaselineLine> lines = new TreeMap<>();

    /** The rules that the reports still need. */
    private final Set<String> needed = new HashSet<>();

    private boolean hasWideRules;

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
            boolean needsRules = (suppression == null || suppression.by() == Entry.By.FILE)
                    && handWrittenRules.match(entry.finding(), entry.sightings()) == null;
            if (suppression != null && !Rule.isNarrow(suppression.rule())) {
                // It may be the rule of a twin or of other kin.
                needed.add(suppression.rule());
            }
            for (Sighting sighting : entry.sightings()) {
                BaselineLine line = BaselineLine.of(entry.finding(), sighting);
                confirm(line, entry.finding().aliases());
                // A line for the whole field says all.
                if (needsRules && !lines.containsKey(Rule.withoutMethods(line.rule()))) {
                    add(line);
                }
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
                        : "; it kept " + untested + " with no known tests, which you must delete yourself once mended")
                + (pruning.ignoresClasses()
                        ? "; nothing counted as gone, since --classes has none of the tests that ran"
                        : "");
    }

    /** Whether it has lines of an older release that accept any race on a field that still races. */
    boolean hasWideRules() {
        return hasWideRules;
    }

    void write(Writer out) throws IOException {
        out.write((handWritten.isEmpty() ? "" : handWritten + "\n\n") + HEADER + "\n");
        for (BaselineLine line : lines.values()) {
            out.write(line.text() + "\n");
        }
    }

    /** Keeps each line for this sighting, under whichever id and however wide, and tells it the tests. */
    private void confirm(BaselineLine seen, List<String> ids) {
        String methods = seen.rule().substring(Rule.withoutMethods(seen.rule()).length());
        Set<String> rules = new HashSet<>(Set.of(seen.rule()));
        for (String id : ids) {
            rules.add("id=" + id);
            rules.add("id=" + id + methods);
            hasWideRules |= !methods.isEmpty() && lines.containsKey("id=" + id);
        }
        needed.addAll(rules);
        rules.forEach(rule -> lines.computeIfPresent(rule, (unused, known) -> known.plus(seen)));
    }

    private void add(BaselineLine line) {
        lines.merge(line.rule(), line, BaselineLine::plus);
    }
}
