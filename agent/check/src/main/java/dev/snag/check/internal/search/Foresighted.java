package dev.snag.check.internal.search;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import java.util.List;

/** A model that can cut the search short when it knows the whole history. */
public interface Foresighted {
    /** A model that knows calls which are unequal and yet act alike. */
    interface Merging {
        /** The same for all calls that have the same effect and outcome in every state. */
        Call representativeOf(Call call);
    }

    /** The state after a call that makes some later result impossible. */
    Object DEAD_END = new Object();

    /**
     * A model that accepts exactly the same complete orders of these operations, but has fewer states on the way. It
     * may merge states that no operation of the history tells apart, and answer with {@link #DEAD_END}.
     */
    Model<?> foreseeing(List<Operation> operations, Consistency consistency);
}
