package dev.snag.cli.report;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.TextFormat;
import java.util.ArrayList;
import java.util.List;

/**
 * One thread's part in a finding, whatever its kind.
 *
 * @param steps an access; or each hold, and then what is wanted, or what became of a party
 */
record Side(Actor thread, List<Step> steps) {
    /** What the thread does, as a phrase that can follow its name, and where. */
    record Step(String what, Stack stack) {}

    static List<Side> of(Finding finding) {
        List<Side> sides = new ArrayList<>();
        for (Access access : finding.accesses()) {
            String what = (access.write() ? "writes" : "reads") + (sides.isEmpty() ? " first" : " later")
                    + (access.call() == null ? "" : " (" + access.call() + ")") + ", holding "
                    + TextFormat.locksOf(access);
            sides.add(new Side(access.thread(), List.of(new Step(what, access.trace()))));
        }
        for (Edge edge : finding.edges()) {
            List<Step> steps = new ArrayList<>();
            edge.holds().forEach(held -> steps.add(new Step(held.use().holding(held.resource()), held.trace())));
            Claim wants = edge.wants();
            steps.add(new Step(wants.use().wanting(wants.resource()), wants.trace()));
            sides.add(new Side(edge.thread(), steps));
        }
        for (Party party : finding.parties()) {
            List<Step> steps = new ArrayList<>();
            party.holds().forEach(held -> steps.add(new Step(held.use().holding(held.resource()), held.trace())));
            steps.add(new Step(party.outcome(), party.trace()));
            sides.add(new Side(party.thread(), steps));
        }
        return sides;
    }
}
