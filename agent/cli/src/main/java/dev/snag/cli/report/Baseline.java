package dev.snag.cli.report;

import dev.snag.core.StartupException;
import dev.snag.core.report.Entry;
import dev.snag.core.report.Finding;
import dev.snag.core.report.TextFormat;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A suppressions file with a rule for every present finding. The lines that it writes are marked, so that the next
 * baseline replaces them and keeps what people have written.
 */
final class Baseline {
    private static final String MARK = "# baseline:";
    private static final String HEADER =
            MARK + " the findings known so far. The next 'report --baseline' replaces every line with this mark.";
    private static final int MAX_SUBJECT = 200;

    private final String handWritten;
    private final RuleSet handWrittenRules;

    private Baseline(String handWritten, RuleSet handWrittenRules) {
        this.handWritten = handWritten;
        this.handWrittenRules = handWrittenRules;
    }

    /** Refuses to replace a file that is not a suppressions file. */
    static Baseline in(Path file) throws StartupException {
        String text = Files.isRegularFile(file) ? RuleParser.textOf(file) : "";
        // Blanking the marked lines keeps the line numbers in messages right.
        String others =
                text.lines().map(line -> line.contains(MARK) ? "" : line).collect(Collectors.joining("\n"));
        return new Baseline(
                text.lines()
                        .filter(line -> !line.contains(MARK))
                        .collect(Collectors.joining("\n"))
                        .strip(),
                new RuleSet(RuleParser.parse(others, file.toString())));
    }

    void write(Merged merged, Writer out) throws IOException {
        Map<String, String> titles = new TreeMap<>();
        for (Entry entry : merged.entries()) {
            // What a file set aside is still there, and that file may be the last baseline.
            Entry.Suppression suppression = entry.suppression();
            if ((suppression == null || suppression.by() == Entry.By.FILE)
                    && handWrittenRules.match(entry.finding()) == null) {
                titles.putIfAbsent(ruleFor(entry.finding()), entry.finding().title());
            }
        }
        out.write((handWritten.isEmpty() ? "" : handWritten + "\n\n") + HEADER + "\n");
        for (Map.Entry<String, String> rule : titles.entrySet()) {
            out.write(
                    rule.getKey() + "  " + MARK + " " + TextFormat.printable(shortened(rule.getValue(), "...")) + "\n");
        }
    }

    /** A report from another tool may have ids of another form. */
    private static String ruleFor(Finding finding) {
        return RuleParser.isId(finding.id())
                ? "id=" + Rule.baseOf(finding.id())
                : (finding.kind().isKnown() ? finding.kind().key : "*") + " subject=\""
                        + shortened(finding.subject(), "").replaceAll("[^\\w.$*\\[\\]]", "?") + "*\"";
    }

    private static String shortened(String text, String rest) {
        return text.length() <= MAX_SUBJECT ? text : text.substring(0, MAX_SUBJECT) + rest;
    }
}
