package dev.snag.check.internal.search;

import dev.snag.check.Model;
import dev.snag.check.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The deciding of one key's operations, a turn at a time.
 *
 * <p>Each pending operation can double the work of proving a violation. So a second search joins in, for which a
 * pending operation may take effect any number of times, and which need not remember the ones it has used. An order
 * that it finds means nothing. But if even it finds none, there is none.
 */
final class Part {
    /** Where repeating a call reaches new states without end, as with a counter, the second search is of no use. */
    private static final int MAX_PENDING_IN_A_ROW = 1_000;

    private final Model<?> model;
    private final List<Operation> operations;
    private final Consistency consistency;
    private final Budget budget;
    private final Budget.Account exactMemory;
    private final Budget.Account lenientMemory;
    private @Nullable Search exact;
    private @Nullable Search lenient;
    private boolean wantsLenient;

    Part(Model<?> model, List<Operation> operations, Consistency consistency, Budget budget) {
        this.model = model instanceof Foresighted foresighted ? foresighted.foreseeing(operations, consistency) : model;
        this.operations = operations;
        this.consistency = consistency;
        this.budget = budget;
        this.exactMemory = budget.new Account();
        this.lenientMemory = budget.new Account();
        this.wantsLenient = operations.stream().anyMatch(Operation::isPending);
    }

    int size() {
        return operations.size();
    }

    boolean hasBegun() {
        return exact != null;
    }

    /** Returns null if it needs another turn. */
    @Nullable
    Decision advance(long steps) {
        Decision decision;
        try {
            decision = hasBegun() && wantsLenient && refutesLeniently(steps)
                    ? new Decision.Refuted(operations)
                    : advanceExactly(steps);
        } catch (Budget.Exhausted limit) {
            decision = new Decision.GaveUp(limit.reason());
        }
        if (decision != null) {
            close();
        }
        return decision;
    }

    void close() {
        exactMemory.close();
        lenientMemory.close();
    }

    private @Nullable Decision advanceExactly(long steps) {
        if (exact == null) {
            exact = new Search(model, operations, consistency, false, exactMemory);
        }
        return switch (exact.advance(steps, budget)) {
            case FOUND -> new Decision.Ordered(exact.order());
            case IMPOSSIBLE -> new Decision.Refuted(operations);
            case PAUSED -> null;
        };
    }

    private boolean refutesLeniently(long steps) {
        try {
            if (lenient == null) {
                lenient = new Search(model, operations, consistency, true, lenientMemory);
            }
            Search.Status status = lenient.advance(steps, budget);
            if (status != Search.Status.FOUND && lenient.pendingInARow() < MAX_PENDING_IN_A_ROW) {
                return status == Search.Status.IMPOSSIBLE;
            }
        } catch (Budget.Exhausted limit) {
            // The exact search may still do with the memory that this frees.
        }
        wantsLenient = false;
        lenient = null;
        lenientMemory.close();
        return false;
    }
}
