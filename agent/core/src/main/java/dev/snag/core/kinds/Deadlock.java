package dev.snag.core.kinds;

import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import java.util.ArrayList;
import java.util.List;

/**
 * Threads that nobody outside them can free.
 *
 * @param edges each is followed by one that it waits for
 * @param parties the holders that have ended
 */
public record Deadlock(String subject, List<Edge> edges, List<Party> parties, List<Assumption> assumed)
        implements Facts {
    public static final FindingKind KIND =
            new CycleKind("deadlock", "deadlock", "Threads wait for each other, and nobody can free them.") {
                @Override
                public boolean isHang() {
                    return true;
                }
            };

    /** The deadlock with no cycle: every thread of the program is asleep. */
    public record Asleep(Unanswered waits) implements Unanswered.Told {
        @Override
        public FindingKind kind() {
            return KIND;
        }

        @Override
        public String summary() {
            return "Every thread is asleep, and nothing will wake one. " + HangWords.summary(waits.stories(), false);
        }

        @Override
        public List<String> assumptions() {
            return List.of("no signal, debugger or call from native code wakes a thread");
        }
    }

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public List<String> identity(Naming naming) {
        List<String> facts = new ArrayList<>(List.of(edges.size() == 1 ? "alone" : "together"));
        for (Edge edge : edges) {
            Claim wants = edge.wants();
            String method = wants.use() == Use.CONNECTION ? wants.waitingMethod() : Traces.callingMethod(wants.trace());
            facts.add(wants.use() + " " + naming.ofCode(method) + " "
                    + (wants.isNamedInCode() ? naming.ofResource(LockNames.withoutNumber(wants.resource())) : ""));
        }
        return facts;
    }

    @Override
    public String summary() {
        return DeadlockWords.summary(edges) + HangWords.fatesOf(parties);
    }

    @Override
    public String advice() {
        return parties.isEmpty() ? DeadlockWords.advice(edges) : HangWords.RELEASE_IN_FINALLY;
    }

    @Override
    public List<String> assumptions() {
        return assumed.stream().map(Assumption::describe).distinct().toList();
    }
}
