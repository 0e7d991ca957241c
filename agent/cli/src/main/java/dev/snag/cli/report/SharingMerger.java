package dev.snag.cli.report;

import dev.snag.core.finding.Sharing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads what each report says it has checked, and keeps the highest state of each row. */
final class SharingMerger {
    private final Map<String, Boolean> includes = new LinkedHashMap<>();
    private final Map<String, Sharing.Type> classes = new TreeMap<>();
    private final Map<String, Sharing.Row> rows = new TreeMap<>();
    private final Map<String, List<String>> meetings = new TreeMap<>();
    private int reports;
    private boolean races;
    private int productClasses;
    private int checkedClasses;

    /** Up to 0.2.0, a report said nothing of it. */
    void add(Member coverage) {
        if (coverage.get("sharing").isAbsent()) {
            return;
        }
        reports++;
        Member checked = coverage.get("checked");
        if (!checked.isAbsent()) {
            races |= checked.get("races").isTrue();
            productClasses =
                    Math.max(productClasses, checked.get("productClasses").number());
            checkedClasses =
                    Math.max(checkedClasses, checked.get("checkedClasses").number());
            for (Member glob : checked.get("includes").items()) {
                includes.merge(glob.get("glob").text(), glob.get("matched").isTrue(), Boolean::logicalOr);
            }
        }
        for (Member type : coverage.get("classes").items()) {
            Member sign = type.get("madeForThreads");
            Sharing.Type read = new Sharing.Type(
                    type.get("name").text(),
                    type.get("sourceFile").textOrNull(),
                    sign.isAbsent() ? null : sign.oneOf(Sharing.Sign.values()));
            classes.merge(read.name(), read, (known, other) -> known.madeForThreads() != null ? known : other);
        }
        for (Member row : coverage.get("sharing").items()) {
            Sharing.Row read = new Sharing.Row(
                    row.get("subject").text(),
                    row.get("state").oneOf(Sharing.State.values()),
                    row.get("lock").textOrNull());
            races = true;
            rows.merge(read.subject(), read, Sharing.Row::orHigher);
        }
        for (Member test : coverage.get("meetings").items()) {
            meetings.merge(
                    test.get("test").text(),
                    test.get("subjects").texts(),
                    (some, more) -> Stream.concat(some.stream(), more.stream())
                            .distinct()
                            .limit(Sharing.MAX_PER_TEST)
                            .toList());
        }
    }

    /** Empty if no report holds any. */
    Optional<Checked> finish(int allReports) {
        Sharing sharing = new Sharing(
                races,
                productClasses,
                checkedClasses,
                includes,
                List.copyOf(classes.values()),
                List.copyOf(rows.values()),
                meetings);
        return reports == 0 ? Optional.empty() : Optional.of(new Checked(sharing, allReports - reports));
    }
}
