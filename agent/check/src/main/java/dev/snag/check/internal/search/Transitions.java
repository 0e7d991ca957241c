package dev.snag.check.internal.search;

import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.internal.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The model as the search sees it: equal states have one number, and recent steps are not computed again. */
final class Transitions<S> {
    static final int MISMATCH = -1;

    private static final int MAX_CACHED = 1 << 16;
    private static final int BYTES_PER_STATE = 160;
    private static final int CALLS_BETWEEN_LOOKS_AT_CLOCK = 32;

    private final Model<S> model;
    private final Operation[] operations;
    private final Budget.Account memory;
    private final List<S> states = new ArrayList<>();
    private final Map<S, Integer> numbers = new HashMap<>();

    private final int[] kinds;

    /** A direct-mapped cache from state and kind to the next state. No key is zero. */
    private final long[] cachedKeys;

    private final int[] cachedStates;
    private int calls;

    /** The initial state has the number zero. */
    Transitions(Model<S> model, Frontier frontier, Budget.Account memory) {
        this.model = model;
        this.operations = frontier.operations;
        this.kinds = frontier.kinds;
        this.memory = memory;
        cachedKeys = new long[Integer.highestOneBit(Math.min(operations.length + 1, MAX_CACHED / 16) * 16)];
        cachedStates = new int[cachedKeys.length];
        numberOf(model.initial());
    }

    /** The state after the operation, or {@link #MISMATCH} if the model has another outcome for it. */
    int after(int state, int operation) {
        long key = ((long) (state + 1) << Integer.SIZE) | kinds[operation];
        int slot = Visited.finish(Visited.mix(0, key)) & (cachedKeys.length - 1);
        if (cachedKeys[slot] != key) {
            cachedStates[slot] = compute(states.get(state), operations[operation]);
            cachedKeys[slot] = key;
        }
        return cachedStates[slot];
    }

    private int compute(S state, Operation operation) {
        if (++calls % CALLS_BETWEEN_LOOKS_AT_CLOCK == 0) {
            memory.checkTime();
        }
        Model.Step<S> step = model.apply(state, operation.call());
        return step.state() != Foresighted.DEAD_END && Values.agree(operation.outcome(), step.outcome())
                ? numberOf(step.state())
                : MISMATCH;
    }

    private int numberOf(S state) {
        Integer known = numbers.putIfAbsent(state, states.size());
        if (known != null) {
            return known;
        }
        states.add(state);
        memory.charge(BYTES_PER_STATE + bytesOf(state));
        return states.size() - 1;
    }

    private static long bytesOf(Object state) {
        if (state instanceof Weighty weighty) {
            return weighty.bytes();
        }
        if (state instanceof Map<?, ?> map) {
            return 48L * map.size();
        }
        if (state instanceof Collection<?> elements) {
            return (state instanceof Set ? 48L : 8L) * elements.size();
        }
        return state instanceof CharSequence text ? text.length() : 0;
    }
}
