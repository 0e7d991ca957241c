package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.Values;
import dev.snag.check.internal.search.Consistency;
import dev.snag.check.internal.search.Foresighted;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A model given as a table with one rule for each name and number of arguments. It does not change once it is built. */
final class Rules<S> implements Model<S>, Foresighted {
    /** A call's arguments, in {@linkplain Values#canonical canonical} form. */
    record Arguments(List<@Nullable Object> raw) {
        @Nullable
        Object get(int index) {
            return Values.canonical(raw.get(index));
        }
    }

    /** A function of the state and the arguments. */
    interface Formula<S, R> {
        R of(S state, Arguments arguments);
    }

    /** One whose result may be null. */
    interface Query<S> {
        @Nullable
        Object of(S state, Arguments arguments);
    }

    /** Makes the model that {@link Foresighted} describes. */
    interface Foresight<S> {
        Model<?> of(Rules<S> plain, List<Operation> operations, Consistency consistency);
    }

    private record Rule<S>(
            int arity,
            Formula<S, Step<S>> step,
            Predicate<Outcome> observes,
            Function<Arguments, @Nullable Object> key) {}

    private final String name;
    private final S initial;
    private final Map<String, List<Rule<S>>> rules = new LinkedHashMap<>();
    private Function<Arguments, @Nullable Object> key = arguments -> null;
    private Foresight<S> foresight = (plain, operations, consistency) -> plain;

    Rules(String name, S initial) {
        this.name = name;
        this.initial = initial;
    }

    /** Sets the key of the rules that follow. */
    Rules<S> keyedBy(Function<Arguments, @Nullable Object> nextKey) {
        key = nextKey;
        return this;
    }

    Rules<S> foresight(Foresight<S> chosen) {
        foresight = chosen;
        return this;
    }

    /** Adds operations, whose names are separated by spaces, that change nothing. */
    Rules<S> query(String names, int arity, Query<S> result) {
        return rule(names, arity, (state, arguments) -> step(state, result.of(state, arguments)), outcome -> true);
    }

    /** Adds operations that return nothing. */
    Rules<S> update(String names, int arity, Formula<S, S> next) {
        return rule(names, arity, (state, arguments) -> step(next.of(state, arguments), null), outcome -> false);
    }

    /** Adds operations that return true and update if a condition holds, and otherwise return false. */
    Rules<S> attempt(String names, int arity, Formula<S, Boolean> condition, Formula<S, S> next) {
        return rule(
                names,
                arity,
                (state, arguments) ->
                        condition.of(state, arguments) ? step(next.of(state, arguments), true) : step(state, false),
                Outcome.returned(false)::equals);
    }

    Rules<S> rule(String names, int arity, Formula<S, Step<S>> step, Predicate<Outcome> observes) {
        for (String each : names.split(" ", -1)) {
            rules.computeIfAbsent(each, unseen -> new ArrayList<>()).add(new Rule<>(arity, step, observes, key));
        }
        return this;
    }

    static <S> Step<S> step(S state, @Nullable Object result) {
        return new Step<>(state, Outcome.returned(result));
    }

    @Override
    public S initial() {
        return initial;
    }

    @Override
    public Step<S> apply(S state, Call call) {
        return ruleFor(call).step.of(state, new Arguments(call.arguments()));
    }

    @Override
    public @Nullable Object keyOf(Call call) {
        return ruleFor(call).key.apply(new Arguments(call.arguments()));
    }

    @Override
    public boolean onlyObserves(Call call, Outcome outcome) {
        return ruleFor(call).observes.test(outcome);
    }

    @Override
    public Model<?> foreseeing(List<Operation> operations, Consistency consistency) {
        return foresight.of(this, operations, consistency);
    }

    @Override
    public String toString() {
        return name;
    }

    private Rule<S> ruleFor(Call call) {
        List<Rule<S>> named = rules.get(call.name());
        if (named == null) {
            throw new IllegalArgumentException("the " + name + " model has no operation "
                    + Text.shortened(Text.ofValue(call.name()), 60) + "; it has " + String.join(", ", rules.keySet()));
        }
        for (Rule<S> rule : named) {
            if (rule.arity == call.arguments().size()) {
                return rule;
            }
        }
        String arities = named.stream().map(rule -> String.valueOf(rule.arity)).collect(Collectors.joining(" or "));
        throw new IllegalArgumentException(Text.shortened(call.toString(), 60) + " has "
                + Text.count(call.arguments().size(), "argument") + ", but in the " + name + " model it takes "
                + arities);
    }
}
