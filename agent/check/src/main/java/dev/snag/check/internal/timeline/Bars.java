package dev.snag.check.internal.timeline;

import static java.util.Objects.requireNonNull;

import dev.snag.check.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Gives each operation its columns. They keep the order of events, not their distances. */
final class Bars {
    /** From column {@code start} to column {@code end}, both included. */
    record Bar(Operation operation, int start, int end) {}

    /** In order of invocation. */
    final List<Bar> all = new ArrayList<>();

    final int width;

    /** Events are at least {@code gap} columns apart, and a pending operation runs on to the edge. */
    Bars(List<Operation> operations, int gap, ToLongFunction<Operation> leastLength) {
        IdentityHashMap<Operation, Integer> open = new IdentityHashMap<>();
        int column = 0;
        for (Event event : Event.of(operations)) {
            Operation operation = event.operation();
            if (event.isResponse()) {
                int start = requireNonNull(open.remove(operation));
                column = (int) Math.max(column, start + leastLength.applyAsLong(operation) - 1);
                all.add(new Bar(operation, start, column));
            } else {
                open.put(operation, column);
            }
            column += gap;
        }
        int edge = open.isEmpty() ? column - gap : column;
        for (Map.Entry<Operation, Integer> pending : open.entrySet()) {
            edge = (int) Math.max(edge, pending.getValue() + leastLength.applyAsLong(pending.getKey()) - 1);
        }
        width = edge + 1;
        open.forEach((operation, start) -> all.add(new Bar(operation, start, width - 1)));
        all.sort(Comparator.comparingInt(Bar::start));
    }

    /** One row for each thread, and a further one wherever a thread goes on beside its own pending operation. */
    List<List<Bar>> rows() {
        List<List<Bar>> rows = new ArrayList<>();
        Map<String, List<Bar>> current = new HashMap<>();
        for (Bar bar : all) {
            String thread = bar.operation.thread();
            if (!current.containsKey(thread)) {
                List<Bar> row = new ArrayList<>();
                current.put(thread, row);
                rows.add(row);
            }
            requireNonNull(bar.operation.isPending() ? current.remove(thread) : current.get(thread))
                    .add(bar);
        }
        // Shorter names first puts thread 2 before thread 10.
        rows.sort(Comparator.comparing(
                row -> row.get(0).operation.thread(),
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())));
        return rows;
    }

    /** At most {@code limit} operations: the last to be invoked, but with the culprit if there is one. */
    static List<Operation> last(int limit, List<Operation> operations, @Nullable Operation culprit) {
        return operations.stream()
                .sorted(Comparator.comparing((Operation each) -> each.equals(culprit))
                        .thenComparingLong(Operation::invoked))
                .skip(Math.max(0, operations.size() - limit))
                .toList();
    }
}
