package dev.snag.check.internal.search;

import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few operations that have no order.
 *
 * @param operations with a culprit, they are in an order that would fit if the culprit's outcome were {@code repair}
 * @param whole the history that they are cut from
 */
public record CounterExample(
        List<Operation> operations,
        @Nullable Operation culprit,
        @Nullable Outcome repair,
        List<Operation> whole,
        String model,
        Consistency consistency) {
    private static final int MAX_SHOWN_WHOLE = 16;

    /** An operation that caused a fault need not be part of its proof, so a short history is worth showing whole too. */
    public boolean showsWhole() {
        return whole.size() > operations.size() && whole.size() <= MAX_SHOWN_WHOLE;
    }

    /** Such as "Not linearizable". */
    public String title() {
        return "Not " + consistency.adjective;
    }

    public String summary() {
        String these = operations.size() == 1 ? "this operation" : "these " + operations.size() + " operations";
        String origin = whole.size() > operations.size() ? ", cut down from " + whole.size() + "," : "";
        return "no order of " + these + origin + " fits the " + Text.printable(model) + " model.";
    }
}
