package dev.snag.check;

import dev.snag.check.internal.model.PartitionedModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The sequential specification of an object, as a pure function. {@link Models} has the common ones, and makes one out
 * of any single-threaded class.
 *
 * @param <S> the state: immutable, and equal to another only if no sequence of calls can tell the two apart
 */
public interface Model<S> {
    /** What one call leads to. */
    record Step<S>(S state, Outcome outcome) {}

    /** The state of a new object. */
    S initial();

    /**
     * What the call does in this state, which must depend on nothing else.
     *
     * @throws IllegalArgumentException if the object has no such operation
     */
    Step<S> apply(S state, Call call);

    /**
     * The part of the object that the call touches, or null for all of it. Calls with unequal keys must not affect each
     * other. If every call has a key, each key is checked alone, which is exponentially quicker.
     */
    default @Nullable Object keyOf(Call call) {
        return null;
    }

    /**
     * Whether the call changes nothing in any state in which it has this outcome, like a read or a failed
     * compare-and-set. A checker need not try such an operation in more than one place. False is always safe.
     */
    default boolean onlyObserves(Call call, Outcome outcome) {
        return false;
    }

    /** This model with another {@link #keyOf}. */
    default Model<S> partitionedBy(Function<Call, @Nullable Object> key) {
        return new PartitionedModel<>(this, key);
    }
}
