package dev.snag.cli.report;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Triage;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.text.Words;
import dev.snag.core.triage.Bug;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The table at the end of a listing: a row for each bug, and one for all that lies inside libraries. */
final class Summary {
    private static final int MAX_ROWS = 100;
    private static final int MAX_NAMES = 4;

    /** A longer cell pushes the rest of its row to the right. */
    private static final int MAX_WIDTH = 64;

    private record Row(List<String> cells, List<String> remarks) {}

    private static final Row HEADER = new Row(List.of("Code", "Tests", "Bug", "Place"), List.of());

    private Summary() {}

    /** No lines if there is nothing to tell. */
    static List<String> of(List<Bug> bugs, List<Entry> entries) {
        List<Row> rows = new ArrayList<>(List.of(HEADER));
        bugs.stream().limit(MAX_ROWS).map(Summary::rowOf).forEach(rows::add);
        List<String> lines = new ArrayList<>();
        for (Row row : rows) {
            lines.add(format(row.cells, rows));
            row.remarks.forEach(remark -> lines.add(format(List.of("", "", "  " + remark), rows)));
        }
        if (bugs.size() > MAX_ROWS) {
            lines.add("  ... and " + Words.count(bugs.size() - MAX_ROWS, "more bug"));
        }
        List<Entry> foreign = entries.stream()
                .filter(entry ->
                        entry.suppression() != null && entry.suppression().by() == Entry.By.LIBRARY)
                .toList();
        if (!foreign.isEmpty()) {
            lines.add(format(librariesRow(foreign), rows));
        }
        if (lines.size() == 1) {
            return List.of();
        }
        lines.add(0, "snag: summary");
        return lines;
    }

    private static Row rowOf(Bug bug) {
        Finding lead = bug.lead().finding();
        List<String> remarks = new ArrayList<>();
        List<String> companions = bug.companions().stream()
                .map(Entry::finding)
                .filter(other -> !other.title().equals(lead.title()))
                .map(other -> other.kind() == lead.kind() ? shortName(other.subject()) : "its " + other.kind().title)
                .distinct()
                .toList();
        if (!companions.isEmpty()) {
            remarks.add("with " + Words.list(companions, MAX_NAMES));
        }
        List<String> followers = bug.followers().stream()
                .map(entry -> shortName(entry.finding().subject()))
                .distinct()
                .toList();
        if (!followers.isEmpty()) {
            remarks.add("which also leaves " + Words.list(followers, MAX_NAMES) + " unordered");
        }
        Triage.Blame blame = bug.lead().triage().blame();
        if (blame != null && blame.misuse()) {
            remarks.add("your threads share a library's object that is not thread-safe");
        }
        List<String> leftBy = lead.actors().stream()
                .map(Actor::leftBy)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (!leftBy.isEmpty()) {
            remarks.add("in a thread left behind by " + Words.list(leftBy, MAX_NAMES));
        }
        String title = (lead.isError() || lead.isHang() ? "" : "note: ") + lead.title();
        String place = bug.place().map(Summary::describe).orElse("");
        return new Row(List.of(JsonFormat.keyOf(bug.owner()), testsOf(bug.entries()), title, place), remarks);
    }

    private static List<String> librariesRow(List<Entry> foreign) {
        List<String> packages = foreign.stream()
                .map(entry -> entry.triage().blame())
                .filter(Objects::nonNull)
                .map(blame -> libraryOf(Frame.parse(blame.frame()).className()))
                .distinct()
                .sorted()
                .toList();
        String what = Words.count(foreign.size(), "finding") + " inside " + Words.list(packages, MAX_NAMES);
        return List.of("library", testsOf(foreign.stream()), what + ", not counted");
    }

    /** The first two parts of its package. */
    private static String libraryOf(String className) {
        String[] parts = className.split("\\.", -1);
        return className.isEmpty() ? "the JDK" : parts.length > 2 ? parts[0] + "." + parts[1] : parts[0];
    }

    private static String testsOf(Stream<Entry> findings) {
        List<Entry> entries = findings.toList();
        long count = entries.stream()
                .flatMap(entry -> entry.tests().stream())
                .distinct()
                .count();
        boolean capped = entries.stream().anyMatch(entry -> entry.tests().size() >= Entry.MAX_TESTS);
        return count == 0 ? "-" : count + (capped ? "+" : "");
    }

    /** As in a stack trace, without the package. */
    private static String describe(Frame frame) {
        String file =
                frame.file() == null ? "" : "(" + frame.file() + (frame.line() > 0 ? ":" + frame.line() : "") + ")";
        return frame.className().substring(frame.className().lastIndexOf('.') + 1) + "." + frame.method() + file;
    }

    /** A field with its class, or a class alone. */
    private static String shortName(String subject) {
        return subject.replaceFirst("^(?:\\p{Ll}[^.]*+\\.)++", "");
    }

    private static String format(List<String> cells, List<Row> rows) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            int width = column == 0 ? "product".length() : 0;
            for (Row row : rows) {
                width = Math.max(width, Math.min(row.cells.get(column).length(), MAX_WIDTH));
            }
            String cell = cells.get(column);
            String padding = " ".repeat(Math.max(0, width - cell.length()));
            line.append("  ").append(column == 1 ? padding + cell : cell + padding);
        }
        return line.toString().stripTrailing();
    }
}
