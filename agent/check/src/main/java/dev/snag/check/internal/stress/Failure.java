package dev.snag.check.internal.stress;

import dev.snag.api.internal.protocol.Explorations;
import dev.snag.check.History;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.Verdict;
import dev.snag.check.Violation;
import org.jspecify.annotations.Nullable;

/**
 * A run that was not proven correct.
 *
 * @param schedule null unless it ran under the scheduler
 */
public record Failure(
        Scenario<?> scenario,
        boolean shrunk,
        Runner.Run run,
        @Nullable Verdict verdict,
        Explorations.@Nullable Failed schedule) {
    public History history() {
        return run.history();
    }

    public @Nullable Violation violation() {
        return verdict instanceof Violation violation ? violation : null;
    }

    public String explanation() {
        if (verdict instanceof Verdict.Undecided undecided) {
            return "Undecided: " + undecided.reason()
                    + ". Use fewer threads or operations, or raise the checker's limit.\n\n" + history();
        }
        return verdict != null
                ? verdict.toString()
                : schedule != null ? schedule.headline() : run.stuck() + "\n" + history();
    }

    /** The exception that the culprit threw, for its stack trace. */
    public @Nullable Throwable cause() {
        if (verdict == null && schedule != null) {
            return schedule.cause();
        }
        Outcome outcome = verdict instanceof Violation violation
                ? violation.culprit().map(Operation::outcome).orElse(null)
                : null;
        return run.thrown().stream()
                .filter(each -> Outcome.threw(each.getClass()).equals(outcome))
                .findFirst()
                .orElse(null);
    }
}
