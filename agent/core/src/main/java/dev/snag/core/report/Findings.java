package dev.snag.core.report;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.options.Options;
import dev.snag.core.suppress.Suppressor;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.triage.Kinship;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The findings of one run, one for each id, each judged by the user's rules and by its kin. Not thread-safe. */
final class Findings {
    private static final int MAX = 10_000;

    /** What one more occurrence has added to what was known. */
    enum Gain {
        NOTHING,
        SIGHTING,
        PAIR,
        /** The id is new, or this occurrence outranks the earlier ones. */
        NEWS
    }

    private final Options options;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** By id, the entries that a rule has set aside, and that may take others along. */
    private final Map<String, Entry> ruledOut = new HashMap<>();

    private @Nullable Suppressor suppressor;

    Findings(Options options) {
        this.options = options;
    }

    /** Set aside by a rule for itself, or for a finding with which it is one bug. */
    Entry judged(Entry entry) {
        Entry judged = entry.with(ruleFor(entry.finding()));
        for (Entry other : ruledOut.values()) {
            judged = Kinship.inViewOf(judged, other);
        }
        return judged;
    }

    Entry.@Nullable Suppression ruleFor(Finding finding) {
        return suppressor().match(finding);
    }

    boolean hasRoomFor(String id) {
        return entries.size() < MAX || entries.containsKey(id);
    }

    Gain put(Entry entry) {
        String id = entry.finding().id();
        Entry known = entries.get(id);
        Entry merged = known == null ? entry : known.merge(entry);
        entries.put(id, merged);
        Gain gain = known == null || entry.outranks(known) ? Gain.NEWS : gainOver(known, merged);
        if (merged.suppression() != null && (gain == Gain.NEWS || gain == Gain.PAIR)) {
            ruledOut.put(id, merged);
            entries.replaceAll((otherId, other) -> Kinship.inViewOf(other, merged));
        }
        return gain;
    }

    /** Puts a later state of a known finding in its place. Null if its id is not known. */
    @Nullable
    Entry update(Finding finding) {
        return entries.computeIfPresent(
                finding.id(),
                (id, known) ->
                        new Entry(finding, known.tests(), known.suppression(), known.triage(), known.sightings()));
    }

    @Nullable
    Entry remove(String id) {
        return entries.remove(id);
    }

    @Nullable
    Entry get(String id) {
        return entries.get(id);
    }

    /** In the order in which they were found. */
    Collection<Entry> all() {
        return entries.values();
    }

    List<UnusedRule> unusedRules() {
        return options.suppressions().isEmpty() ? List.of() : suppressor().unused();
    }

    private static Gain gainOver(Entry known, Entry merged) {
        if (merged.triage().pairs().size() > known.triage().pairs().size()) {
            return Gain.PAIR;
        }
        return merged.tests().size() > known.tests().size()
                        || !merged.sightings().equals(known.sightings())
                ? Gain.SIGHTING
                : Gain.NOTHING;
    }

    /** Made on first use, since most runs have neither rules nor findings. */
    private Suppressor suppressor() {
        if (suppressor == null) {
            suppressor = new Suppressor(options.suppressions(), options.builtInSuppressions());
        }
        return suppressor;
    }
}
