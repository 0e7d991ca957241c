package dev.snag.core.triage;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Triage;
import dev.snag.core.suppress.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** When two findings are one bug, and so when accepting the one accepts the other. */
public final class Kinship {
    private Kinship() {}

    /**
     * Whether {@code other} adds nothing to {@code lead}: it is a race behind the same misusing call into a library, or a field that races only in methods in which the lead's does, or
     * the deadlock or inversion of the same locks, or another cycle of them through one of the same methods.
     */
    static boolean covers(Entry lead, Entry other) {
        Finding one = lead.finding();
        Finding two = other.finding();
        if (one.severity() != two.severity()) {
            return false;
        }
        if (misusingCall(lead).isPresent() && misusingCall(lead).equals(misusingCall(other))) {
            return true;
        }
        if (isOnField(one) && isOnField(two)) {
            return lead.triage().isInLibrary() == other.triage().isInLibrary()
                    && pairsOf(lead).containsAll(pairsOf(other));
        }
        boolean sameLocks = isCycle(one) && isCycle(two) && one.subject().equals(two.subject());
        return Rule.baseOf(one.id()).equals(Rule.baseOf(two.id()))
                || (sameLocks && ((one.kind() != two.kind() && namesFields(one)) || shareCode(one, two)));
    }

    /** A finding shares a key with each that it covers. */
    static List<Object> keysOf(Entry entry) {
        List<Object> keys = new ArrayList<>(
                isOnField(entry.finding())
                        ? pairsOf(entry)
                        : List.of(entry.finding().subject()));
        misusingCall(entry).ifPresent(keys::add);
        return keys;
    }

    private static List<Set<String>> pairsOf(Entry entry) {
        return entry.triage().pairs().stream().map(Triage.Pair::methods).toList();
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
                || !flag.finding().isError()
                || !found.isError()
                || (flag.triage().isInLibrary() && !race.triage().isInLibrary())) {
            return race;
        }
        Finding note = new Finding(
                found.id(),
                found.kind(),
                Finding.Severity.NOTE,
                found.subject(),
                found.summary(),
                "it follows from the race on " + flag.finding().subject() + ", so fix that first.",
                found.accesses(),
                List.of(),
                List.of(),
                List.of());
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
                && suppression
                        .rule()
                        .toLowerCase(Locale.ROOT)
                        .contains(Rule.baseOf(entry.finding().id()));
    }

    /** The entry, set aside if {@code other} is and takes it along. */
    public static Entry inViewOf(Entry entry, Entry other) {
        Entry.Suppression theirs = other.suppression();
        if (entry.suppression() != null || theirs == null || theirs.by() != Entry.By.FILE) {
            return entry;
        }
        boolean along =
                other.finding().id().equals(entry.triage().follows()) || (isAccepted(other) && covers(other, entry));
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

    private static boolean isOnField(Finding finding) {
        return finding.kind() == Finding.Kind.DATA_RACE
                && finding.accesses().size() == 2
                && !finding.subject().endsWith("[]")
                && !finding.subject().startsWith("java.")
                && finding.accesses().stream().allMatch(access -> access.call() == null);
    }

    private static boolean isCycle(Finding finding) {
        return finding.kind() == Finding.Kind.DEADLOCK || finding.kind() == Finding.Kind.LOCK_ORDER;
    }

    /** Locks that are known only by their class, such as {@code Object#1}, may be any. */
    private static boolean namesFields(Finding cycle) {
        return cycle.edges().stream().map(edge -> edge.wants().resource()).allMatch(name -> name.contains("."));
    }

    private static boolean shareCode(Finding one, Finding two) {
        return !Collections.disjoint(wantingMethods(one), wantingMethods(two));
    }

    private static Set<String> wantingMethods(Finding cycle) {
        return cycle.edges().stream()
                .flatMap(edge -> edge.wants().trace().site().stream())
                .map(Frame::qualifiedMethod)
                .collect(Collectors.toSet());
    }
}
