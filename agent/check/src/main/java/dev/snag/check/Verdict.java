package dev.snag.check;

import java.util.List;

/** What a {@link Checker} found. It never guesses: a {@link Witness} and a {@link Violation} are both proven. */
public sealed interface Verdict permits Verdict.Witness, Verdict.Undecided, Violation {
    /**
     * The history is correct.
     *
     * @param order all completed operations and the pending ones that took effect, in an order that the model accepts
     */
    record Witness(List<Operation> order) implements Verdict {}

    /**
     * The search reached a limit.
     *
     * @param reason which limit, and its value
     */
    record Undecided(String reason) implements Verdict {}
}
