package dev.snag.check;

import dev.snag.check.internal.Values;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/** The definitions, word for word: some permutation of the operations, less any pending ones, is in order and legal. */
record BruteForce<S>(Model<S> model, boolean realTime) {
    boolean hasOrder(List<Operation> operations) {
        return extend(List.of(), operations);
    }

    boolean isWitness(List<Operation> order, List<Operation> all) {
        return new HashSet<>(order).size() == order.size()
                && new HashSet<>(all).containsAll(order)
                && new HashSet<>(order)
                        .containsAll(
                                all.stream().filter(each -> !each.isPending()).toList())
                && isInOrder(order)
                && isLegal(order);
    }

    private boolean extend(List<Operation> order, List<Operation> rest) {
        if (!isInOrder(order) || !isLegal(order)) {
            return false;
        }
        return rest.stream().allMatch(Operation::isPending)
                || rest.stream()
                        .anyMatch(next -> extend(
                                Stream.concat(order.stream(), Stream.of(next)).toList(),
                                rest.stream().filter(each -> !each.equals(next)).toList()));
    }

    private boolean isInOrder(List<Operation> order) {
        for (int i = 0; i < order.size(); i++) {
            for (Operation later : order.subList(i + 1, order.size())) {
                if (later.returned() < order.get(i).invoked()
                        && (realTime || later.thread().equals(order.get(i).thread()))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isLegal(List<Operation> order) {
        S state = model.initial();
        for (Operation operation : order) {
            Model.Step<S> step = model.apply(state, operation.call());
            if (!Values.agree(operation.outcome(), step.outcome())) {
                return false;
            }
            state = step.state();
        }
        return true;
    }
}
