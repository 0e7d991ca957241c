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
 * @param total the number of operations in the whole history
 */
public record CounterExample(
        List<Operation> operations,
        @Nullable Operation culprit,
        @Nullable Outcome repair,
        int total,
        String model,
        Consistency consistency) {
    /** Such as "Not linearizable". */
    public String title() {
        return "Not " + consistency.adjective;
    }

    public String summary() {
        String these = operations.size() == 1 ? "this operation" : "these " + operations.size() + " operations";
        String origin = total > operations.size() ? ", cut down from " + total + "," : "";
        return "no order of " + these + origin + " fits the " + Text.printable(model) + " model.";
    }
}
