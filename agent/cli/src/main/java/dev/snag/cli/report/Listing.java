package dev.snag.cli.report;

import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.text.Words;
import dev.snag.core.triage.Bug;
import java.io.PrintWriter;
import java.util.List;

/** The merged findings as text, in the form in which the agent prints them, and then their {@link Summary}. */
final class Listing {
    private static final int MAX_TESTS = 5;

    /** How much comes before the summary. */
    enum Detail {
        /** Every finding, and a line for each that is suppressed and each unused rule. */
        ALL,
        /** The finding that explains each error or hang. */
        BUGS,
        NONE
    }

    private final Merged merged;
    private final boolean colour;
    private final PrintWriter out;

    private Listing(Merged merged, boolean colour, PrintWriter out) {
        this.merged = merged;
        this.colour = colour;
        this.out = out;
    }

    static void print(Merged merged, Detail detail, boolean colour, PrintWriter out) {
        Listing listing = new Listing(merged, colour, out);
        List<Bug> bugs = Bug.among(merged.entries());
        if (detail == Detail.ALL) {
            listing.printAll(bugs);
        } else if (detail == Detail.BUGS) {
            bugs.stream()
                    .map(Bug::lead)
                    .filter(lead -> lead.isError() || lead.finding().isHang())
                    .forEach(listing::print);
        }
        merged.failures().forEach(failure -> listing.line("snag: failed schedule: " + failure));
        merged.stuckRuns().forEach(stuck -> listing.line("snag: " + stuck));
        merged.gaps().forEach(gap -> listing.line("snag: warning: " + gap));
        Summary.of(bugs, merged.entries()).forEach(listing::line);
        merged.checked().ifPresent(checked -> {
            listing.line("snag: " + checked.headline());
            checked.advice().ifPresent(advice -> listing.line("  " + advice));
        });
        listing.line("snag: " + merged.headline());
    }

    private void printAll(List<Bug> bugs) {
        for (Bug bug : bugs) {
            print(bug.lead());
            bug.companions().forEach(this::print);
            bug.followers().forEach(this::print);
        }
        for (Entry entry : merged.entries()) {
            Entry.Suppression suppression = entry.suppression();
            if (suppression != null && suppression.by() != Entry.By.LIBRARY) {
                line("snag: suppressed: " + entry.finding().title() + " (" + suppression.describe() + ")");
            }
        }
        merged.unused().forEach(rule -> line("snag: warning: " + rule.describe()));
    }

    private void print(Entry entry) {
        out.print(TextFormat.of(entry, colour));
        List<String> schedule = merged.scheduleOf(entry);
        if (!schedule.isEmpty()) {
            line("  The whole schedule:");
            schedule.forEach(step -> line((step.matches("\\d+\\. .*") ? "  " : "      ") + step));
        }
        if (!entry.tests().isEmpty()) {
            line("  tests: " + Words.list(entry.tests(), MAX_TESTS));
        }
        out.println();
    }

    private void line(String text) {
        out.println(Untrusted.printable(text));
    }
}
