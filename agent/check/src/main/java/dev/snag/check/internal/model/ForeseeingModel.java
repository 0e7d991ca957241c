package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Outcome;

/** A model that steps differently from a plain one, and is otherwise the same. Its states are the plain one's. */
abstract class ForeseeingModel<S> implements Model<Object> {
    final Rules<S> plain;
    private final Class<S> stateType;

    ForeseeingModel(Rules<S> plain, Class<S> stateType) {
        this.plain = plain;
        this.stateType = stateType;
    }

    abstract Step<?> step(S state, Call call);

    @Override
    public final Object initial() {
        return plain.initial();
    }

    @Override
    public final Step<Object> apply(Object state, Call call) {
        Step<?> step = step(stateType.cast(state), call);
        return new Step<>(step.state(), step.outcome());
    }

    @Override
    public final boolean onlyObserves(Call call, Outcome outcome) {
        return plain.onlyObserves(call, outcome);
    }
}
