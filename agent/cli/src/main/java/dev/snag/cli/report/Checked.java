package dev.snag.cli.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.snag.core.finding.Sharing;
import dev.snag.core.finding.Sharing.Row;
import dev.snag.core.finding.Sharing.State;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a build has checked, in words.
 *
 * @param olderReports how many of its reports hold no sharing
 */
record Checked(Sharing sharing, int olderReports) {
    /** The plug-ins fail a build on a warning that starts so. */
    static final String UNCHECKED = "not checked: ";

    private static final int MAX_NAMES = 3;

    /** What follows "snag: ". */
    String headline() {
        if (!sharing.races()) {
            return "checked for deadlocks and lock order only, so no field was checked for races.";
        }
        List<Row> used = sharing.rows().stream()
                .filter(row -> row.state() != State.UNUSED)
                .toList();
        if (used.isEmpty()) {
            return sharing.productClasses() == 0 && sharing.checkedClasses() == 0
                    ? "checked the tests and their libraries. There are no product classes."
                    : "checked " + classes(sharing.checkedClasses()) + ", and no field of theirs was used.";
        }
        int classes = (int) used.stream().map(Row::className).distinct().count();
        List<String> ways = new ArrayList<>();
        count(State.LOCKED, "under a lock", ways);
        count(State.ORDERED, "ordered otherwise", ways);
        count(State.READ_ONLY, "only read", ways);
        count(State.RACY, "in a race", ways);
        long shared = used.stream().filter(row -> row.state().isShared()).count();
        return "checked " + Words.count(used.size(), "field") + " in " + classes(classes) + ". Threads shared "
                + (shared == 0 ? "none" : shared + ": " + String.join(", ", ways)) + ".";
    }

    /** The sentence on the classes that most need a concurrent test. */
    Optional<String> advice() {
        List<String> names = untested().stream().map(Sharing.Type::name).toList();
        String more = names.size() > MAX_NAMES ? ", and " + (names.size() - MAX_NAMES) + " more" : "";
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("Made for threads, but no test shared them: "
                        + String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES))) + more
                        + ". A hunt runs each test beside a copy of itself.");
    }

    /** Those that tests have used come first, since a hunt can reach them. */
    List<Sharing.Type> untested() {
        Map<String, List<Row>> byClass = rowsByClass();
        return sharing.classes().stream()
                .filter(type -> type.madeForThreads() != null
                        && !highestOf(byClass.get(type.name())).isShared())
                .sorted(Comparator.comparing((Sharing.Type type) -> highestOf(byClass.get(type.name())) == State.UNUSED)
                        .thenComparing(type -> Objects.requireNonNull(type.madeForThreads())))
                .toList();
    }

    Map<String, List<Row>> rowsByClass() {
        return sharing.rows().stream().collect(groupingBy(Row::className, TreeMap::new, toList()));
    }

    /** Why "no findings" would mean nothing, a line each. */
    List<String> blindSpots() {
        List<String> lines = new ArrayList<>();
        if (!sharing.races() || olderReports > 0) {
            return lines;
        }
        sharing.includes().forEach((glob, matched) -> {
            if (!matched) {
                lines.add(UNCHECKED + "the glob '" + glob + "' in the option 'includes' matches no class");
            }
        });
        if (sharing.productClasses() > 0 && sharing.checkedClasses() == 0) {
            lines.add(UNCHECKED + "the product has " + classes(sharing.productClasses()) + ", and none was checked."
                    + " Either no test loads one, or the options 'includes' and 'excludes' leave them all out");
        }
        return lines;
    }

    private void count(State state, String how, List<String> ways) {
        long count = sharing.rows().stream().filter(row -> row.state() == state).count();
        if (count > 0) {
            ways.add(count + " " + how);
        }
    }

    private static State highestOf(@Nullable List<Row> rows) {
        return rows == null
                ? State.UNUSED
                : rows.stream().map(Row::state).max(Comparator.naturalOrder()).orElseThrow();
    }

    private static String classes(int count) {
        return count + (count == 1 ? " class" : " classes");
    }
}
