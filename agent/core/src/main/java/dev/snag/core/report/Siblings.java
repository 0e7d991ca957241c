package dev.snag.core.report;

import dev.snag.core.finding.Finding;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps findings apart that differ only in generated names, such as those of two lambdas in one method. Their facts have one
 * id, so each after the first gets a number after it. Not thread-safe.
 */
final class Siblings {
    /** How many findings may share an id. Further ones are merged with the last. */
    static final int MAX = 100;

    private static final int MAX_REMEMBERED = 20_000;

    private final Map<String, String> idsByFormerId = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** The finding with the id that it has in this run. Asking again changes nothing. */
    Finding identified(Finding finding) {
        String formerId = finding.formerId();
        if (formerId.equals(finding.id())) {
            return finding;
        }
        if (!idsByFormerId.containsKey(formerId) && idsByFormerId.size() < MAX_REMEMBERED) {
            String base = Finding.baseOf(finding.id());
            int number = Math.min(counts.merge(base, 1, Integer::sum), MAX);
            idsByFormerId.put(formerId, number == 1 ? base : base + "-" + number);
        }
        return finding.withIds(idsByFormerId.getOrDefault(formerId, finding.id()), formerId);
    }

    String idOf(String formerId) {
        return idsByFormerId.getOrDefault(formerId, formerId);
    }
}
