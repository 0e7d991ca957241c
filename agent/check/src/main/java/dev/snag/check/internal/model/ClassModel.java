package dev.snag.check.internal.model;

import static java.util.Objects.requireNonNull;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Outcome;
import dev.snag.check.internal.search.Weighty;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model that runs a user's single-threaded class.
 *
 * <p>An object cannot be copied in general, so a state is the list of calls that leads to it, and is rebuilt by
 * replaying them on a new object. Mostly that is not needed, because the object that has just reached a state is handed
 * on with it. Two states are equal if their objects had the same {@link Fingerprint}.
 */
public final class ClassModel implements Model<ClassModel.State> {
    /** See the class comment. Each belongs to the one search that made it. */
    public static final class State implements Weighty {
        private final @Nullable State before;
        private final @Nullable Call call;

        /** Null if it is unknown: the state is then equal only to itself. */
        private final @Nullable List<@Nullable Object> fingerprint;

        private final int hash;

        /** An object in this state, until a call uses it up. */
        private @Nullable Object object;

        private State(@Nullable State before, @Nullable Call call, Object object) {
            this.before = before;
            this.call = call;
            this.object = object;
            this.fingerprint = Fingerprint.of(object);
            this.hash = fingerprint == null ? System.identityHashCode(this) : fingerprint.hashCode();
        }

        @Override
        public long bytes() {
            return 64 + (fingerprint == null ? 0 : 16L * fingerprint.size());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other == this
                    || (other instanceof State state && fingerprint != null && fingerprint.equals(state.fingerprint));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final Supplier<?> factory;
    private final Methods methods;
    private final String name;

    public ClassModel(Supplier<?> factory) {
        Object sample = requireNonNull(factory.get(), "the model's factory returned null");
        if (sample == factory.get()) {
            throw new IllegalArgumentException("the model's factory must make a new object each time");
        }
        Class<?> type = sample.getClass();
        this.factory = factory;
        this.methods = new Methods(type);
        this.name = type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }

    @Override
    public State initial() {
        return new State(null, null, factory.get());
    }

    @Override
    public Step<State> apply(State state, Call call) {
        Object object = state.object != null ? state.object : rebuild(state);
        state.object = null;
        Outcome outcome = methods.invoke(object, call);
        State next = new State(state, call, object);
        if (next.equals(state)) {
            state.object = object;
            return new Step<>(state, outcome);
        }
        return new Step<>(next, outcome);
    }

    @Override
    public String toString() {
        return name;
    }

    private Object rebuild(State state) {
        Deque<Call> calls = new ArrayDeque<>();
        for (State each = state; each != null && each.call != null; each = each.before) {
            calls.addFirst(each.call);
        }
        Object object = factory.get();
        calls.forEach(call -> methods.invoke(object, call));
        return object;
    }
}
