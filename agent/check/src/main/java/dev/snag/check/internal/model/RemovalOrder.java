package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import dev.snag.check.internal.search.Consistency;
import dev.snag.check.internal.search.Foresighted;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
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

    private final boolean firstInFirstOut;
    private final Lifetimes lifetimes;
    private final boolean hopeless;
    private final Set<@Nullable Object> seen = new HashSet<>();

    private RemovalOrder(
            Rules<Chain> plain, List<Operation> operations, Consistency consistency, boolean firstInFirstOut) {
        super(plain, Chain.class);
        this.firstInFirstOut = firstInFirstOut;
        this.lifetimes = new Lifetimes(plain, operations, consistency);
        this.hopeless = lifetimes.contradictEachOther(firstInFirstOut);
        for (Operation operation : operations) {
            if (operation.outcome() instanceof Outcome.Returned returned) {
                Object result = Values.canonical(returned.value());
                seen.addAll(result instanceof Collection<?> elements ? elements : Collections.singleton(result));
            }
        }
    }

    /** Collections as elements can be the same without being equal, and get the plain model. */
    static Model<?> of(
            Rules<Chain> plain, List<Operation> operations, Consistency consistency, boolean firstInFirstOut) {
        return operations.stream().anyMatch(each -> Lifetimes.insertedBy(each.call()) instanceof Collection)
                ? plain
                : new RemovalOrder(plain, operations, consistency, firstInFirstOut);
    }

    @Override
    Step<?> step(Chain chain, Call call) {
        Step<Chain> step = plain.apply(chain, call);
        Object element = Lifetimes.insertedBy(call);
        if (hopeless || (element != null && !mayJoin(element, chain))) {
            return new Step<>(Foresighted.DEAD_END, step.outcome());
        }
        return element == null || seen.contains(element) ? step : new Step<>(chain.with(UNSEEN), step.outcome());
    }

    private boolean mayJoin(Object element, Chain chain) {
        Lifetimes.Window newer = lifetimes.removalOf(element);
        for (Object neighbour : chain.newestFirst(MAX_COMPARED)) {
            Lifetimes.Window older = lifetimes.removalOf(neighbour);
            if (firstInFirstOut ? newer.precedes(older) : older.precedes(newer)) {
                return false;
            }
        }
        return true;
    }
}
