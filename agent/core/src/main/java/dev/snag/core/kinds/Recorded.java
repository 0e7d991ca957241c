package dev.snag.core.kinds;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Severity;
import java.util.List;
import java.util.Optional;

/** A finding of any kind as a report holds it, with its id and words already made. */
public record Recorded(
        String id,
        FindingKind kind,
        Severity severity,
        String subject,
        String summary,
        String advice,
        List<Access> accesses,
        List<Edge> edges,
        List<Party> parties,
        List<String> assumptions)
        implements Facts {
    /** A report holds only the digest. */
    @Override
    public List<String> identity(Naming naming) {
        return List.of(id);
    }

    @Override
    public String formerId() {
        return id;
    }

    /** A report does not say what a race is on, but it spells an array and a JDK object unlike any field. */
    @Override
    public Optional<Field> field() {
        boolean onField = kind == DataRace.KIND
                && accesses.size() == 2
                && !subject.endsWith("[]")
                && !subject.startsWith("java.")
                && accesses.stream().allMatch(access -> access.call() == null);
        return onField ? Optional.of(Field.named(subject)) : Optional.empty();
    }
}
