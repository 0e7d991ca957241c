package dev.snag.core.kinds;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Frame;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;

/** A deadlock or an inversion. Which of the two a run shows is luck, so either covers the other on the same locks. */
class CycleKind extends FindingKind {
    CycleKind(String key, String title, String meaning) {
        super(key, title, meaning);
    }

    /** It also covers another cycle of the same locks through one of the same methods. */
    @Override
    public final boolean covers(Entry lead, Entry other) {
        Finding one = lead.finding();
        Finding two = other.finding();
        boolean sameLocks = two.kind() instanceof CycleKind && one.subject().equals(two.subject());
        return super.covers(lead, other)
                || (sameLocks && ((one.kind() != two.kind() && namesFields(one)) || shareCode(one, two)));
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
