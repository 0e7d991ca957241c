package dev.snag.cli.report;

import dev.snag.core.base.StartupException;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A suppressions file with a rule for every finding so far. No run shows them all, so it grows until it is pruned. The lines
 * that it writes are marked, which tells them from what people have written.
 */
final class Baseline {
    private static final String MARK = "# baseline:";
    private static final String HEADER =
            MARK + " the findings known so far. Pruning drops the lines with this mark that no longer match.";
    private static final int MAX_SUBJECT = 200;

    private final String handWritten;
    private final RuleSet handWrittenRules;

    /** Each rule of an earlier baseline that is kept, with its comment. */
    private final Map<String, String> earlier;

    private Baseline(String handWritten, RuleSet handWrittenRules, Map<String, String> earlier) {
        this.earlier = earlier;
        this.handWritten = handWritten;
        this.handWrittenRules = handWrittenRules;
    }

    /** Refuses to replace a file that is not a suppressions file. */
    static Baseline in(Path file, boolean prunes) throws StartupException {
        String text = Files.isRegularFile(file) ? RuleParser.textOf(file) : "";
        // Blanking the marked lines keeps the line numbers in messages right.
        String others =
                text.lines().map(line -> line.contains(MARK) ? "" : line).collect(Collectors.joining("\n"));
        Map<String, String> earlier = new TreeMap<>();
        for (String line : prunes ? List.<String>of() : text.lines().toList()) {
            int mark = line.indexOf(MARK);
            if (mark > 0 && !line.substring(0, mark).isBlank()) {
                earlier.put(
                        line.substring(0, mark).strip(),
                        line.substring(mark + MARK.length()).strip());
            }
        }
        return new Baseline(
                text.lines()
                        .filter(line -> !line.contains(MARK))
                        .collect(Collectors.joining("\n"))
                        .strip(),
                new RuleSet(RuleParser.parse(others, file.toString())),
                earlier);
    }

    void write(Merged merged, Writer out) throws IOException {
        Map<String, String> titles = new TreeMap<>(earlier);
        for (Entry entry : merged.entries()) {
            // What a file set aside is still there, and that file may be the last baseline.
            Entry.Suppression suppression = entry.suppression();
            if ((suppression == null || suppression.by() == Entry.By.FILE)
                    && handWrittenRules.match(entry.finding()) == null) {
                titles.putIfAbsent(
                        ruleFor(entry.finding()), shortened(entry.finding().title(), "..."));
            }
        }
        out.write((handWritten.isEmpty() ? "" : handWritten + "\n\n") + HEADER + "\n");
        for (Map.Entry<String, String> rule : titles.entrySet()) {
            out.write(rule.getKey() + "  " + MARK + " " + Untrusted.printable(rule.getValue()) + "\n");
        }
    }

    /** A report from another tool may have ids of another form. */
    private static String ruleFor(Finding finding) {
        return RuleParser.isId(finding.id())
                ? "id=" + Finding.baseOf(finding.id())
                : (Kinds.KNOWN.contains(finding.kind()) ? finding.kind().key : "*") + " subject=\""
                        + shortened(finding.subject(), "").replaceAll("[^\\w.$*\\[\\]]", "?") + "*\"";
    }

    private static String shortened(String text, String rest) {
        return text.length() <= MAX_SUBJECT ? text : text.substring(0, MAX_SUBJECT) + rest;
    }
}
