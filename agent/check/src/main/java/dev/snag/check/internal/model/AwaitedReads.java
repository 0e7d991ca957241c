package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import dev.snag.check.internal.search.Foresighted;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One register that knows who will read it.
 *
 * <p>A value that only one operation writes is in the register once, so overwriting it before all of its reads are in
 * the order is a dead end. Values that nobody reads or expects become one.
 */
final class AwaitedReads implements Model<Object>, Foresighted.Merging {
    private static final Object UNSEEN = new Object();
    private static final Call WRITE_UNSEEN = Call.of("write", UNSEEN);

    private record State(@Nullable Object value, int awaitedReads) {}

    private final Set<@Nullable Object> seen = new HashSet<>();
    private final Map<@Nullable Object, Integer> reads = new HashMap<>();
    private final Map<@Nullable Object, Integer> writes = new HashMap<>();

    private AwaitedReads(List<Operation> operations) {
        // The initial state counts as a write.
        writes.put(null, 1);
        for (Operation operation : operations) {
            Call call = operation.call();
            if (isRead(call) && operation.outcome() instanceof Outcome.Returned result) {
                reads.merge(Values.canonical(result.value()), 1, Integer::sum);
            } else if (!isRead(call) && !operation.outcome().equals(Outcome.returned(false))) {
                writes.merge(fromEnd(call, 1), 1, Integer::sum);
            }
            if (isCas(call)) {
                seen.add(fromEnd(call, 2));
            }
        }
        seen.addAll(reads.keySet());
    }

    /** Several keys at once, and collections, which can be the same without being equal, get the plain model. */
    static Model<?> of(Rules<Table> plain, List<Operation> operations) {
        AwaitedReads register = new AwaitedReads(operations);
        boolean oneKey = operations.stream()
                        .map(each -> plain.keyOf(each.call()))
                        .distinct()
                        .count()
                == 1;
        return oneKey && register.seen.stream().noneMatch(Collection.class::isInstance) ? register : plain;
    }

    @Override
    public Object initial() {
        return holding(null);
    }

    @Override
    public Step<Object> apply(Object before, Call call) {
        State state = (State) before;
        if (isRead(call)) {
            return Rules.step(new State(state.value, Math.max(0, state.awaitedReads - 1)), state.value);
        }
        if (isCas(call) && !Objects.equals(state.value, fromEnd(call, 2))) {
            return Rules.step(state, false);
        }
        return Rules.step(
                state.awaitedReads > 0 ? Foresighted.DEAD_END : holding(fromEnd(call, 1)), isCas(call) ? true : null);
    }

    /** A read does count down. But that only ever permits more, so it may as well come first. */
    @Override
    public boolean onlyObserves(Call call, Outcome outcome) {
        return isRead(call) || outcome.equals(Outcome.returned(false));
    }

    @Override
    public Call representativeOf(Call call) {
        return isRead(call) || isCas(call) || seen.contains(fromEnd(call, 1)) ? call : WRITE_UNSEEN;
    }

    private State holding(@Nullable Object value) {
        return !seen.contains(value)
                ? new State(UNSEEN, 0)
                : new State(value, writes.getOrDefault(value, 0) == 1 ? reads.getOrDefault(value, 0) : 0);
    }

    private static boolean isRead(Call call) {
        return call.name().equals("read") || call.name().equals("get");
    }

    private static boolean isCas(Call call) {
        return call.name().equals("cas") || call.name().equals("compareAndSet");
    }

    /** Counting from the end skips a key. */
    private static @Nullable Object fromEnd(Call call, int position) {
        return Values.canonical(call.arguments().get(call.arguments().size() - position));
    }
}
