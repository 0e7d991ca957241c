package dev.snag.check.internal.search;

import dev.snag.check.Model;
import dev.snag.check.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Splits a history by key and decides the parts. Linearizability is local (Herlihy and Wing, 1990), so a history has it
 * exactly if each part has. The parts take turns, because a violation in an easy one settles the matter however hard
 * the others are.
 */
public final class Decider {
    /** Enough for a search that hardly backtracks, so that few are in memory at once. */
    private static final int FIRST_STEPS_PER_OPERATION = 8;

    private static final int STEPS_PER_TURN = 2_000;

    private Decider() {}

    public static Decision decide(Model<?> model, List<Operation> operations, Consistency consistency, Budget budget) {
        try {
            List<List<Operation>> parts = partition(model, operations);
            if (consistency == Consistency.LINEARIZABLE) {
                return inTurns(model, parts, consistency, budget);
            }
            Decision stronger = tryLinearizability(model, parts, operations.size(), budget);
            return stronger instanceof Decision.Ordered ? stronger : sequentially(model, parts, operations, budget);
        } catch (OutOfMemoryError estimateTooLow) {
            return new Decision.GaveUp(
                    "the search filled the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
        }
    }

    /** A linearization keeps each thread's order too, and is much easier to find. */
    private static Decision tryLinearizability(Model<?> model, List<List<Operation>> parts, int size, Budget budget) {
        return within(100L * size + 100_000, budget, () -> inTurns(model, parts, Consistency.LINEARIZABLE, budget));
    }

    /** Orders for each key need not combine into one, but a key that has none refutes the whole. */
    private static Decision sequentially(
            Model<?> model, List<List<Operation>> parts, List<Operation> all, Budget budget) {
        if (parts.size() > 1
                && within(1_000_000, budget, () -> inTurns(model, parts, Consistency.SEQUENTIAL, budget))
                        instanceof Decision.Refuted refuted) {
            return refuted;
        }
        return inTurns(model, List.of(all), Consistency.SEQUENTIAL, budget);
    }

    static Decision within(long steps, Budget budget, Supplier<Decision> attempt) {
        long setAside = Math.max(0, budget.stepsLeft() - steps);
        budget.spend(setAside);
        try {
            return attempt.get();
        } finally {
            budget.spend(-setAside);
        }
    }

    private static List<List<Operation>> partition(Model<?> model, List<Operation> operations) {
        Map<Object, List<Operation>> byKey = new LinkedHashMap<>();
        for (Operation operation : operations) {
            Object key = model.keyOf(operation.call());
            if (key == null) {
                return List.of(operations);
            }
            byKey.computeIfAbsent(key, unseen -> new ArrayList<>()).add(operation);
        }
        return new ArrayList<>(byKey.values());
    }

    private static Decision inTurns(
            Model<?> model, List<List<Operation>> parts, Consistency consistency, Budget budget) {
        Deque<Part> open = new ArrayDeque<>();
        parts.forEach(operations -> open.add(new Part(model, operations, consistency, budget)));
        List<List<Operation>> orders = new ArrayList<>();
        Decision gaveUp = null;
        try {
            while (!open.isEmpty()) {
                budget.check();
                Part part = open.remove();
                Decision decision =
                        part.advance(part.hasBegun() ? STEPS_PER_TURN : (long) FIRST_STEPS_PER_OPERATION * part.size());
                if (decision == null) {
                    open.add(part);
                } else if (decision instanceof Decision.Ordered ordered) {
                    orders.add(ordered.order());
                } else if (decision instanceof Decision.Refuted) {
                    return decision;
                } else {
                    gaveUp = decision;
                }
            }
        } catch (Budget.Exhausted limit) {
            return new Decision.GaveUp(limit.reason());
        } finally {
            open.forEach(Part::close);
        }
        return gaveUp != null ? gaveUp : new Decision.Ordered(merge(orders));
    }

    /** Lets each operation take effect as early as its invocation and its part's order allow, and sorts by that time. */
    private static List<Operation> merge(List<List<Operation>> orders) {
        if (orders.size() == 1) {
            return orders.get(0);
        }
        record Effect(long time, Operation operation) {}
        List<Effect> effects = new ArrayList<>();
        for (List<Operation> order : orders) {
            long time = Long.MIN_VALUE;
            for (Operation operation : order) {
                time = Math.max(time, operation.invoked());
                effects.add(new Effect(time, operation));
            }
        }
        effects.sort(Comparator.comparingLong(Effect::time));
        return effects.stream().map(Effect::operation).toList();
    }
}
