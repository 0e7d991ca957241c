package dev.snag.core.kinds;

import dev.snag.core.finding.Facts;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Party;
import java.util.List;

/**
 * A test or program that a hunt has made fail, by nothing but the order of its threads' steps.
 *
 * @param symptom what tells its ways of failing apart
 */
public record BadSchedule(String subject, String symptom, String summary, List<Party> parties) implements Facts {
    public static final FindingKind KIND = new FindingKind(
            "bad-schedule", "bad schedule", "A test fails when its threads take their steps in a certain order.");

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public List<String> identity(Naming naming) {
        return List.of(subject.replaceFirst("\\[.*", ""), naming.ofCode(symptom));
    }

    @Override
    public String advice() {
        return parties.stream().anyMatch(party -> party.fate() == Party.Fate.STOPPED)
                ? "make the stopped step one action with the step before it, by a lock or by an atomic call such as putIfAbsent."
                : "wait for the other thread's work, by a join, a latch or a future, before you rely on it.";
    }
}
