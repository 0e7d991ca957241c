package dev.snag.check.internal.search;

import dev.snag.check.Model;
import dev.snag.check.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A depth-first search for an order of one part's operations, which can be paused.
 *
 * <p>This is Wing and Gong's algorithm (1993) with Lowe's memo (2017): extend the order by an operation that nothing
 * unordered precedes and whose outcome the model confirms, and never visit the same set of operations with the same
 * state twice. Four rules cut it down, and none loses an order:
 *
 * <ul>
 *   <li>An operation that only observes is taken as soon as it fits, with no alternative. Moving it forward from any
 *       later place changes nothing for the others.
 *   <li>Of operations with equal calls and outcomes that may come next, only the most urgent is tried. Any order that
 *       starts with another stays valid when the two swap places.
 *   <li>A pending operation is tried only after the completed ones, and only if it changes the state.
 *   <li>A visit that had used only a subset of the pending operations covers this one: see {@link Visited}.
 * </ul>
 *
 * <p>Completed operations are tried in the order of their responses, which is close to the order in which a real
 * object performed them.
 */
final class Search {
    enum Status {
        FOUND,
        IMPOSSIBLE,
        PAUSED
    }

    private static final int NONE = Frontier.NONE;

    /** As the last operation tried at some depth: there is no other to try. */
    private static final int ALL_TRIED = Integer.MAX_VALUE;

    private final Frontier frontier;
    private final Transitions<?> transitions;
    private final Visited visited;
    private final Budget.Account memory;

    /** By depth: the state there, the operation that leads on, and the last one tried, or NONE on arrival. */
    private int[] states;

    private int[] taken;
    private int[] tried;
    private int depth;

    /** The state after the operation that {@link #fits} accepted last. */
    private int successor;

    Search(
            Model<?> model,
            List<Operation> operations,
            Consistency consistency,
            boolean reusesPending,
            Budget.Account memory) {
        this.frontier = new Frontier(model, operations, consistency, reusesPending);
        this.transitions = new Transitions<>(model, frontier, memory);
        this.visited = new Visited(frontier.progress.length, frontier.pendingUsed.length, memory);
        this.memory = memory;
        states = new int[operations.size() + 1];
        taken = new int[states.length];
        tried = new int[states.length];
        tried[0] = NONE;
    }

    Status advance(long steps, Budget budget) {
        Status status = Status.PAUSED;
        long step = 0;
        for (; step < steps && status == Status.PAUSED; step++) {
            status = step();
            if (step % 1024 == 1023) {
                memory.checkTime();
            }
        }
        budget.spend(step);
        return status == Status.PAUSED && frontier.isComplete() ? Status.FOUND : status;
    }

    /** How many pending operations the order so far ends with. */
    int pendingInARow() {
        int count = 0;
        while (count < depth && frontier.isPending(taken[depth - 1 - count])) {
            count++;
        }
        return count;
    }

    List<Operation> order() {
        List<Operation> order = new ArrayList<>(depth);
        for (int i = 0; i < depth; i++) {
            order.add(frontier.operations[taken[i]]);
        }
        return order;
    }

    private Status step() {
        if (frontier.isComplete()) {
            return Status.FOUND;
        }
        int operation = tried[depth] == ALL_TRIED ? NONE : choose();
        if (operation != NONE) {
            descend(operation);
        } else if (depth == 0) {
            return Status.IMPOSSIBLE;
        } else {
            frontier.putBack(taken[--depth]);
        }
        return Status.PAUSED;
    }

    /** The next operation to try at this depth, or NONE. */
    private int choose() {
        int state = states[depth];
        long horizon = frontier.horizon();
        if (tried[depth] == NONE) {
            for (int head : frontier.heads) {
                if (frontier.isReadyObserver(head, horizon) && fits(head, state)) {
                    tried[depth] = ALL_TRIED;
                    return head;
                }
            }
            if (!visited.add(state, frontier.progress, frontier.pendingUsed)) {
                return NONE;
            }
        }
        int operation = tried[depth];
        do {
            operation = frontier.nextUpdate(operation, horizon);
        } while (operation != NONE
                && (!fits(operation, state) || (successor == state && frontier.isPending(operation))));
        tried[depth] = operation;
        return operation;
    }

    private boolean fits(int operation, int state) {
        successor = transitions.after(state, operation);
        return successor != Transitions.MISMATCH;
    }

    private void descend(int operation) {
        frontier.take(operation);
        taken[depth++] = operation;
        if (depth == states.length) {
            memory.charge(3L * Integer.BYTES * depth);
            states = Arrays.copyOf(states, 2 * depth);
            taken = Arrays.copyOf(taken, 2 * depth);
            tried = Arrays.copyOf(tried, 2 * depth);
        }
        states[depth] = successor;
        tried[depth] = NONE;
    }
}
