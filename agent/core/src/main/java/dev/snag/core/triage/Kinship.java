package dev.snag.core.triage;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Triage;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.suppress.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** When two findings are one bug, and so when accepting the one accepts the other. */
public final class Kinship {
    private Kinship() {}

    /** Whether {@code other} adds nothing to {@code lead}: by its kind's rule, or since both are behind one misusing call into a library. */
    static boolean covers(Entry lead, Entry other) {
        return lead.finding().severity() == other.finding().severity()
                && (shareMisusingCall(lead, other) || lead.finding().kind().covers(lead, other));
    }

    /** A finding shares a key with each that it covers. */
    static List<Object> keysOf(Entry entry) {
        List<Object> keys = new ArrayList<>(entry.finding().kind().keysOf(entry));
        misusingCall(entry).ifPresent(keys::add);
        return keys;
    }

    /** A rule that names methods speaks for no others on its field, and for other fields only inside a misused library. */
    private static boolean coversNarrowly(Entry lead, Entry other) {
        return covers(lead, other)
                && shareMisusingCall(lead, other)
                && !lead.finding().id().equals(other.finding().id());
    }

    private static boolean shareMisusingCall(Entry one, Entry other) {
        return misusingCall(one).isPresent() && misusingCall(one).equals(misusingCall(other));
    }

    private static Optional<String> misusingCall(Entry entry) {
        return Optional.ofNullable(entry.triage().blame())
                .filter(Triage.Blame::misuse)
                .map(Triage.Blame::frame);
    }

    /** The race as a note under that of its flag, unless the flag is meant to race or is not the project's to fix. */
    public static Entry behind(Entry flag, Entry race) {
        Entry.Suppression suppression = flag.suppression();
        boolean intended = suppression != null
                && (suppression.by() == Entry.By.BUILT_IN || suppression.by() == Entry.By.ANNOTATION);
        Finding found = race.finding();
        if (intended
                || !(found.facts() instanceof DataRace facts)
                || !flag.finding().isError()
                || !found.isError()
                || (flag.triage().isInLibrary() && !race.triage().isInLibrary())) {
            return race;
        }
        Finding note = found.withFacts(facts.behind(flag.finding().subject()));
        return new Entry(
                note,
                race.tests(),
                null,
                new Triage(
                        race.triage().blame(),
                        flag.finding().id(),
                        race.triage().pairs()));
    }

    /** Whether it is set aside by its own id, as in a baseline. A glob says for itself how far it reaches. */
    private static boolean isAccepted(Entry entry) {
        Entry.Suppression suppression = entry.suppression();
        return suppression != null
                && suppression.by() == Entry.By.FILE
                && entry.finding().aliases().stream()
                        .anyMatch(suppression.rule().toLowerCase(Locale.ROOT)::contains);
    }

    /** The entry, set aside if {@code other} is and takes it along. */
    public static Entry inViewOf(Entry entry, Entry other) {
        Entry.Suppression theirs = other.suppression();
        if (entry.suppression() != null || theirs == null || theirs.by() != Entry.By.FILE) {
            return entry;
        }
        boolean along = other.finding().id().equals(entry.triage().follows())
                || (isAccepted(other)
                        && (Rule.isNarrow(theirs.rule()) ? coversNarrowly(other, entry) : covers(other, entry)));
        String reason = "one bug with the " + other.finding().title();
        return along ? entry.with(new Entry.Suppression(Entry.By.FILE, theirs.rule(), reason)) : entry;
    }

    /** The entries in their order, with each set aside that another takes along. */
    public static List<Entry> withAcceptedKin(List<Entry> entries) {
        Map<Object, List<Entry>> accepted = new HashMap<>();
        for (Entry entry : entries) {
            if (isAccepted(entry)) {
                keysOf(entry)
                        .forEach(key -> accepted.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(entry));
            }
        }
        List<Entry> judged = new ArrayList<>();
        Map<String, Entry> byId = new HashMap<>();
        for (Entry entry : entries) {
            Entry latest = entry;
            for (Object key : keysOf(entry)) {
                for (Entry other : accepted.getOrDefault(key, List.of())) {
                    latest = inViewOf(latest, other);
                }
            }
            judged.add(latest);
            byId.put(latest.finding().id(), latest);
        }
        judged.replaceAll(
                entry -> inViewOf(entry, byId.getOrDefault(entry.triage().follows(), entry)));
        return judged;
    }
}
