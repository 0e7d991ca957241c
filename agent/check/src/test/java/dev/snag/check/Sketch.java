package dev.snag.check;

import java.util.ArrayList;
import java.util.List;

/** Builds a history from operations with explicit times. */
final class Sketch {
    private final List<Operation> operations = new ArrayList<>();

    Sketch add(String thread, long invoked, long returned, Call call, Object result) {
        operations.add(new Operation(
                thread,
                call,
                result instanceof Outcome outcome ? outcome : Outcome.returned(result),
                invoked,
                returned));
        return this;
    }

    /** Adds an operation that starts after all earlier ones have returned. */
    Sketch then(String thread, Call call, Object result) {
        long start = operations.stream()
                        .mapToLong(each -> each.isPending() ? each.invoked() : each.returned())
                        .max()
                        .orElse(0)
                + 1;
        return add(thread, start, start + 1, call, result);
    }

    Sketch pending(String thread, long invoked, Call call) {
        operations.add(Operation.pending(thread, call, invoked));
        return this;
    }

    History history() {
        return History.of(operations);
    }

    Verdict check(Model<?> model) {
        return Checker.linearizability(model).check(history());
    }
}
