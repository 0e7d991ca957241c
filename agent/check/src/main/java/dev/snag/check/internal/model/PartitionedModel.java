package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Outcome;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model with the user's own keys. */
public record PartitionedModel<S>(Model<S> model, Function<Call, @Nullable Object> key) implements Model<S> {
    @Override
    public S initial() {
        return model.initial();
    }

    @Override
    public Step<S> apply(S state, Call call) {
        return model.apply(state, call);
    }

    @Override
    public @Nullable Object keyOf(Call call) {
        return key.apply(call);
    }

    @Override
    public boolean onlyObserves(Call call, Outcome outcome) {
        return model.onlyObserves(call, outcome);
    }

    @Override
    public String toString() {
        return model.toString();
    }
}
