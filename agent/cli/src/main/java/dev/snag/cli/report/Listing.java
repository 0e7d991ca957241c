package dev.snag.cli.report;

import dev.snag.core.report.Entry;
import dev.snag.core.report.Finding;
import dev.snag.core.report.TextFormat;
import dev.snag.core.report.Words;
import java.io.PrintWriter;

/** The merged findings as text, in the form in which the agent prints them. */
final class Listing {
    private static final int MAX_TESTS = 5;

    private Listing() {}

    static void print(Merged merged, boolean colour, PrintWriter out) {
        for (Entry entry : merged.entries()) {
            Finding finding = entry.finding();
            Entry.Suppression suppression = entry.suppression();
            if (suppression != null) {
                line("snag: suppressed: " + finding.title() + " (" + suppression.describe() + ")", out);
                continue;
            }
            out.print(TextFormat.of(finding, colour));
            if (!entry.tests().isEmpty()) {
                line("  tests: " + Words.list(entry.tests(), MAX_TESTS), out);
            }
            out.println();
        }
        merged.failures().forEach(failure -> line("snag: failed schedule: " + failure, out));
        merged.unused().forEach(rule -> line("snag: warning: " + rule.describe(), out));
        merged.gaps().forEach(gap -> line("snag: warning: " + gap, out));
        line("snag: " + merged.headline(), out);
    }

    private static void line(String text, PrintWriter out) {
        out.println(TextFormat.printable(text));
    }
}
