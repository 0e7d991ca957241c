package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Triage;
import dev.snag.core.kinds.Kinds;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Findings that one fix is likely to cure.
 *
 * @param lead the one that explains the bug
 * @param companions those that {@linkplain Kinship#covers it covers}
 * @param followers the notes that follow from any of these
 */
public record Bug(Entry lead, List<Entry> companions, List<Entry> followers) {
    /** A finding can cover only those that come after it. */
    private static final Comparator<Entry> LEADS_FIRST = Comparator.comparing(
                    (Entry entry) -> entry.finding().kind(), Kinds.ORDER)
            .thenComparing(entry -> -entry.triage().pairs().size())
            .thenComparing(entry -> entry.finding().subject())
            .thenComparing(entry -> entry.finding().id());

    private static final Comparator<Bug> WORST_FIRST = Comparator.comparing(
                    (Bug bug) -> bug.lead.finding().severity())
            .thenComparing(Bug::owner)
            .thenComparing(bug -> !bug.lead.finding().isHang())
            .thenComparing(bug -> -bug.tests().size())
            .thenComparing(Bug::lead, LEADS_FIRST);

    /** Groups the findings that are not suppressed: errors before notes, and of each the product's first. */
    public static List<Bug> among(Collection<Entry> entries) {
        List<Entry> open = entries.stream()
                .filter(entry -> entry.suppression() == null)
                .sorted(Comparator.comparing((Entry entry) -> entry.triage().follows() != null)
                        .thenComparing(LEADS_FIRST))
                .toList();
        Map<String, Bug> leads = new LinkedHashMap<>();
        Map<String, Bug> byMember = new HashMap<>();
        Map<Object, List<Bug>> byKey = new HashMap<>();
        for (Entry entry : open) {
            Bug bug = byMember.get(entry.triage().follows());
            if (bug != null) {
                bug.followers.add(entry);
                continue;
            }
            List<Object> keys = Kinship.keysOf(entry);
            bug = keys.stream()
                    .flatMap(key -> byKey.getOrDefault(key, List.of()).stream())
                    .filter(earlier -> Kinship.covers(earlier.lead, entry))
                    .findFirst()
                    .orElse(null);
            if (bug != null) {
                bug.companions.add(entry);
            } else {
                bug = new Bug(entry, new ArrayList<>(), new ArrayList<>());
                leads.put(entry.finding().id(), bug);
                for (Object key : keys) {
                    byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(bug);
                }
            }
            byMember.put(entry.finding().id(), bug);
        }
        return leads.values().stream().sorted(WORST_FIRST).toList();
    }

    public Stream<Entry> entries() {
        return Stream.of(List.of(lead), companions, followers).flatMap(List::stream);
    }

    /** The tests that hit any of its findings. */
    public List<String> tests() {
        return entries().flatMap(entry -> entry.tests().stream()).distinct().toList();
    }

    /** Where the report does not say, a bug is a test's if it lies wholly in the classes of the tests that hit it. */
    public Triage.Owner owner() {
        Triage.Blame blame = lead.triage().blame();
        if (blame != null) {
            return blame.owner();
        }
        List<String> tests = Stream.concat(
                        lead.tests().stream(),
                        lead.finding().actors().stream().map(Actor::test).filter(Objects::nonNull))
                .toList();
        boolean inTests = !tests.isEmpty()
                && sites().map(site -> LoadedClasses.outermost(site.className()))
                        .allMatch(type -> tests.stream()
                                .anyMatch(test -> (test + ".").replace('$', '.').startsWith(type + ".")));
        return inTests ? Triage.Owner.TEST : Triage.Owner.PRODUCT;
    }

    /** Where to start looking. */
    public Optional<Frame> place() {
        Triage.Blame blame = lead.triage().blame();
        return blame != null && !blame.frame().isEmpty()
                ? Optional.of(Frame.parse(blame.frame()))
                : Ownership.stacksInOrderOfBlame(lead.finding()).stream()
                        .flatMap(stack -> stack.site().stream())
                        .findFirst();
    }

    private Stream<Frame> sites() {
        return lead.finding().stacks().stream().flatMap(stack -> stack.site().stream());
    }
}
