package dev.snag.core.report;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums up findings in a few words. */
public final class Counts {
    private Counts() {}

    /** Such as "2 data races, 1 note, 3 suppressed; 1 failed schedule". */
    public static String of(Collection<Entry> entries, int failedSchedules) {
        Map<FindingKind, Integer> errors = new TreeMap<>(Kinds.ORDER);
        int notes = 0;
        int suppressed = 0;
        for (Entry entry : entries) {
            if (entry.suppression() != null) {
                suppressed++;
            } else if (entry.isError() || entry.finding().isHang()) {
                errors.merge(entry.finding().kind(), 1, Integer::sum);
            } else {
                notes++;
            }
        }
        List<String> counts = new ArrayList<>();
        for (Map.Entry<FindingKind, Integer> kind : errors.entrySet()) {
            counts.add(Words.count(kind.getValue(), kind.getKey().title));
        }
        if (notes > 0) {
            counts.add(Words.count(notes, "note"));
        }
        String found = counts.isEmpty() ? "no findings" : String.join(", ", counts);
        return found
                + (suppressed == 0 ? "" : ", " + suppressed + " suppressed")
                + (failedSchedules == 0 ? "" : "; " + Words.count(failedSchedules, "failed schedule"));
    }
}
