package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import dev.snag.check.internal.search.Consistency;
import dev.snag.check.internal.search.Foresighted;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A queue or stack that knows when its elements will be removed.
 *
 * <p>The order of two concurrent insertions shows only when the elements come out, and until then each wrong guess
 * doubles the search. So an insertion is a dead end at once if the removals that it implies contradict real time, and
 * all elements that no result mentions become one.
 */
final class RemovalOrder extends ForeseeingModel<Chain> {
    /** An element is held against so many of its neighbours. Leaving out the others only prunes less. */
    private static final int MAX_COMPARED = 64;

    private static final Object UNSEEN = new Object();

    /** When an element can be removed. */
    private record Window(long earliest, long latest) {
        static final Window ANY_TIME = new Window(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private final boolean firstInFirstOut;
    private final Set<@Nullable Object> seen = new HashSet<>();
    private final Map<@Nullable Object, Window> removals = new HashMap<>();

    /** For an element that no removal returned: only one whose result is unknown can have taken it. */
    private final Window unclaimed;

    RemovalOrder(Rules<Chain> plain, List<Operation> operations, Consistency consistency, boolean firstInFirstOut) {
        super(plain, Chain.class);
        this.firstInFirstOut = firstInFirstOut;
        Set<@Nullable Object> inserted = new HashSet<>();
        Set<@Nullable Object> ambiguous = new HashSet<>();
        long firstBlindRemoval = Long.MAX_VALUE;
        for (Operation operation : operations) {
            if (inserts(operation.call())) {
                if (!inserted.add(elementOf(operation.call()))) {
                    ambiguous.add(elementOf(operation.call()));
                }
                continue;
            }
            boolean removes = !plain.onlyObserves(operation.call(), operation.outcome());
            if (operation.outcome() instanceof Outcome.Returned returned) {
                Object result = Values.canonical(returned.value());
                seen.add(result);
                if (result instanceof Collection<?> elements) {
                    seen.addAll(elements);
                }
                if (removes) {
                    // A set as a result is the same as a list in any order, so it names no one element.
                    firstBlindRemoval = result instanceof Collection ? Long.MIN_VALUE : firstBlindRemoval;
                    removals.put(result, new Window(operation.invoked(), operation.returned()));
                }
            } else if (removes) {
                firstBlindRemoval = Math.min(firstBlindRemoval, operation.invoked());
            }
        }
        ambiguous.forEach(element -> removals.computeIfPresent(element, (same, window) -> Window.ANY_TIME));
        if (consistency == Consistency.SEQUENTIAL || firstBlindRemoval == Long.MIN_VALUE) {
            removals.clear();
            firstBlindRemoval = Long.MIN_VALUE;
        }
        unclaimed = new Window(firstBlindRemoval, Long.MAX_VALUE);
    }

    @Override
    Step<?> step(Chain chain, Call call) {
        Step<Chain> step = plain.apply(chain, call);
        if (!inserts(call)) {
            return step;
        }
        Object element = elementOf(call);
        Window newer = removals.getOrDefault(element, unclaimed);
        for (Object neighbour : chain.newestFirst(MAX_COMPARED)) {
            Window older = removals.getOrDefault(neighbour, unclaimed);
            if (firstInFirstOut ? older.earliest > newer.latest : newer.earliest > older.latest) {
                return new Step<>(Foresighted.DEAD_END, step.outcome());
            }
        }
        return seen.contains(element) || element instanceof Collection
                ? step
                : new Step<>(chain.with(UNSEEN), step.outcome());
    }

    private static boolean inserts(Call call) {
        return !call.arguments().isEmpty();
    }

    private static @Nullable Object elementOf(Call call) {
        return Values.canonical(call.arguments().get(0));
    }
}
