package dev.snag.check.internal.search;

import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a violation down to the operations that show it.
 *
 * <p>Dropping operations for as long as a violation remains would prove the wrong thing: any read is impossible once
 * its write is gone. So this goes in two stages.
 *
 * <ol>
 *   <li>Forgetting results can only make a history easier to order. Bisection finds the <em>culprit</em>: the earliest
 *       response such that the results up to it have no order. Without its result there is one, in which the model
 *       gives it another outcome, the <em>repair</em>.
 *   <li>Delta debugging (Zeller and Hildebrandt, 2002) drops operations while the rest is still a violation, and is
 *       still put right by the same repair in the same order. What is left fails for the reason that the whole did.
 * </ol>
 *
 * <p>When the budget runs out, the counter-example is only larger.
 */
public final class Shrinker<S> {
    private static final long MAX_STEPS_FOR_DROPPING = 3_000_000;
    private static final long MAX_STEPS_PER_CANDIDATE = 200_000;
    private static final int MAX_SIZE_FOR_PAIRS = 64;

    private final Model<S> model;
    private final Consistency consistency;
    private final Budget budget;

    /** For each operation whose result has been forgotten, the one as recorded. */
    private final IdentityHashMap<Operation, Operation> recorded = new IdentityHashMap<>();

    public Shrinker(Model<S> model, Consistency consistency, Budget budget) {
        this.model = model;
        this.consistency = consistency;
        this.budget = budget;
    }

    /** {@code part} is known to have no order. */
    public CounterExample shrink(List<Operation> part, List<Operation> whole) {
        List<Operation> answered = part.stream()
                .filter(operation -> !(operation.outcome() instanceof Outcome.Unknown))
                .sorted(Comparator.comparingLong(Operation::returned))
                .toList();
        int innocent = -1;
        int guilty = answered.size() - 1;
        while (guilty - innocent > 1) {
            int middle = (innocent + guilty) >>> 1;
            if (decide(upTo(answered, middle, middle + 1, part)) instanceof Decision.Refuted) {
                guilty = middle;
            } else {
                innocent = middle;
            }
        }
        if (!(decide(upTo(answered, guilty, guilty, part)) instanceof Decision.Ordered repaired)) {
            return new CounterExample(
                    upTo(answered, guilty, guilty + 1, part), null, null, whole, model.toString(), consistency);
        }
        Operation culprit = answered.get(guilty);
        List<Operation> order = new ArrayList<>(repaired.order());
        order.replaceAll(operation -> culprit.equals(recorded.get(operation)) ? culprit : operation);
        Outcome repair = replay(order).get(order.indexOf(culprit));
        List<Operation> kept = new Dropping(order, culprit, repair).run();
        return new CounterExample(withResultsThatFit(kept), culprit, repair, whole, model.toString(), consistency);
    }

    /** The history at response number {@code last}, with the results from {@code firstForgotten} on forgotten. */
    private List<Operation> upTo(List<Operation> answered, int last, int firstForgotten, List<Operation> part) {
        // In real time, what starts after that response can be ordered after everything else. For a thread, it cannot.
        long end = consistency == Consistency.LINEARIZABLE ? answered.get(last).returned() : Long.MAX_VALUE;
        List<Operation> result = new ArrayList<>(answered.subList(0, firstForgotten));
        for (Operation later : answered.subList(firstForgotten, answered.size())) {
            if (later.invoked() <= end) {
                Operation forgotten = new Operation(
                        later.thread(), later.call(), Outcome.unknown(), later.invoked(), later.returned());
                recorded.put(forgotten, later);
                result.add(forgotten);
            }
        }
        part.stream()
                .filter(each -> each.outcome() instanceof Outcome.Unknown && each.invoked() <= end)
                .forEach(result::add);
        return result;
    }

    private List<Operation> withResultsThatFit(List<Operation> order) {
        List<Outcome> outcomes = replay(order);
        List<Operation> result = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            Operation original = recorded.getOrDefault(order.get(i), order.get(i));
            result.add(Values.agree(original.outcome(), outcomes.get(i)) ? original : order.get(i));
        }
        return result;
    }

    private List<Outcome> replay(List<Operation> order) {
        List<Outcome> outcomes = new ArrayList<>();
        S state = model.initial();
        for (Operation operation : order) {
            Model.Step<S> step = model.apply(state, operation.call());
            outcomes.add(step.outcome());
            state = step.state();
        }
        return outcomes;
    }

    private Decision decide(List<Operation> operations) {
        return Decider.decide(model, operations, consistency, budget);
    }

    /** The second stage. */
    private final class Dropping {
        private final Operation culprit;
        private final Outcome repair;

        /** For each value that the culprit should not have returned, the last update to supply it. A reader will look for it. */
        private final Map<@Nullable Object, Operation> suppliers = new HashMap<>();

        private List<Operation> kept;

        Dropping(List<Operation> order, Operation culprit, Outcome repair) {
            this.kept = order;
            this.culprit = culprit;
            this.repair = repair;
            List<Outcome> outcomes = replay(order);
            Set<@Nullable Object> surprises = valuesIn(culprit.outcome());
            surprises.removeAll(valuesIn(repair));
            for (int i = 0; i < order.size(); i++) {
                Operation each = order.get(i);
                boolean updates =
                        !each.call().arguments().isEmpty() && !model.onlyObserves(each.call(), outcomes.get(i));
                if (updates && !isCulprit(each) && surprises.contains(lastArgumentOf(each))) {
                    suppliers.put(lastArgumentOf(each), each);
                }
            }
        }

        List<Operation> run() {
            budget.allow(MAX_STEPS_FOR_DROPPING);
            tryDropping(each -> model.onlyObserves(each.call(), each.outcome()));
            int before;
            do {
                before = kept.size();
                dropChunks(byValue());
                dropChunks(kept.stream().map(List::of).toList());
                if (kept.size() == before && before <= MAX_SIZE_FOR_PAIRS) {
                    dropPairs();
                }
            } while (kept.size() < before && !budget.isSpent());
            return kept;
        }

        /** An element's insertion and its removal can only go together. */
        private List<List<Operation>> byValue() {
            Map<@Nullable Object, List<Operation>> groups = new LinkedHashMap<>();
            kept.forEach(each -> groups.computeIfAbsent(valueOf(each), value -> new ArrayList<>())
                    .add(each));
            return new ArrayList<>(groups.values());
        }

        private void dropChunks(List<List<Operation>> groups) {
            List<List<Operation>> left = new ArrayList<>(groups);
            for (int size = Integer.highestOneBit(left.size()); size > 0; size /= 2) {
                for (int start = 0; start < left.size() && !budget.isSpent(); ) {
                    List<List<Operation>> chunk = left.subList(start, Math.min(start + size, left.size()));
                    Set<Operation> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
                    chunk.forEach(dropped::addAll);
                    if (tryDropping(dropped::contains)) {
                        chunk.clear();
                    } else {
                        start += size;
                    }
                }
            }
        }

        private void dropPairs() {
            for (int first = 0; first < kept.size(); first++) {
                for (int second = first + 1; second < kept.size() && !budget.isSpent(); second++) {
                    tryDropping(List.of(kept.get(first), kept.get(second))::contains);
                }
            }
        }

        private boolean tryDropping(Predicate<Operation> dropped) {
            List<Operation> rest = kept.stream()
                    .filter(each ->
                            isCulprit(each) || each.equals(suppliers.get(lastArgumentOf(each))) || !dropped.test(each))
                    .toList();
            budget.spend(kept.size());
            boolean stillShowsIt = rest.size() < kept.size()
                    && isRepaired(rest)
                    && Decider.within(MAX_STEPS_PER_CANDIDATE, budget, () -> decide(rest)) instanceof Decision.Refuted;
            if (stillShowsIt) {
                kept = rest;
            }
            return stillShowsIt;
        }

        private boolean isRepaired(List<Operation> order) {
            S state = model.initial();
            for (Operation each : order) {
                Model.Step<S> step = model.apply(state, each.call());
                if (!Values.agree(isCulprit(each) ? repair : each.outcome(), step.outcome())) {
                    return false;
                }
                state = step.state();
            }
            return true;
        }

        private boolean isCulprit(Operation operation) {
            return operation.invoked() == culprit.invoked()
                    && operation.thread().equals(culprit.thread());
        }

        /** The value that an operation is about: what it returned, unless that is a mere yes or no, or else was given. */
        private static @Nullable Object valueOf(Operation operation) {
            if (operation.outcome() instanceof Outcome.Returned returned
                    && returned.value() != null
                    && !(returned.value() instanceof Boolean)) {
                return Values.canonical(returned.value());
            }
            return lastArgumentOf(operation);
        }

        private static Set<@Nullable Object> valuesIn(Outcome outcome) {
            Object result = outcome instanceof Outcome.Returned returned ? Values.canonical(returned.value()) : null;
            return new HashSet<>(
                    result instanceof Collection<?> elements ? elements : result == null ? List.of() : List.of(result));
        }

        private static @Nullable Object lastArgumentOf(Operation operation) {
            List<@Nullable Object> arguments = operation.call().arguments();
            return arguments.isEmpty() ? null : Values.canonical(arguments.get(arguments.size() - 1));
        }
    }
}
