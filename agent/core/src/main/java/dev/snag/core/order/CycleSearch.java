package dev.snag.core.order;

import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.Nesting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest cycles through one new edge that could really deadlock, after the GoodLock algorithm with
 * segments (Bensalem and Havelund, 2005). In such a cycle:
 *
 * <ul>
 *   <li>the mode wanted at each lock conflicts with the mode held;
 *   <li>no two edges come from one thread, or are ordered by start and join;
 *   <li>no two edges share a gate: a lock that both hold, one of them exclusively.
 * </ul>
 *
 * <p>The last two are conditions on pairs, so this is a backtracking search and not a plain cycle enumeration. It
 * deepens step by step, within a budget.
 */
final class CycleSearch {
    private static final int MAX_LENGTH = 1_024;
    private static final int BUDGET = 50_000;
    private static final int EXACT_LENGTHS = 4;

    private final OrderGraph graph;
    private final Predicate<LockIdentity> inComponent;
    private final Consumer<List<Link>> cycles;
    private final List<Link> path = new ArrayList<>();
    private final Set<LockIdentity> onPath = new HashSet<>();
    /** The positions on the path whose occurrence may stand for earlier ones that its chain has dropped. */
    private final BitSet standIns = new BitSet();

    private int budget = BUDGET;
    private boolean found;
    private boolean cutShort;

    /** A path was ruled out by an order that a dropped occurrence need not have had. */
    private boolean inDoubt;

    CycleSearch(OrderGraph graph, Predicate<LockIdentity> inComponent, Consumer<List<Link>> cycles) {
        this.graph = graph;
        this.inComponent = inComponent;
        this.cycles = cycles;
    }

    void from(Link first) {
        path.add(first);
        cutShort = true;
        for (int length = 2; cutShort && !found; length = length < EXACT_LENGTHS ? length + 1 : length * 2) {
            if (length > MAX_LENGTH || budget <= 0) {
                Limit.CYCLE_SEARCH.reach();
                return;
            }
            cutShort = false;
            extend(length);
            cutShort |= budget <= 0;
        }
        if (inDoubt && !found) {
            Limit.OCCURRENCES.reach();
        }
    }

    private void extend(int maxLength) {
        Nesting.Taken wanted = path.get(path.size() - 1).wanted();
        Nesting.Taken goal = path.get(0).held();
        onPath.add(wanted.lock());
        for (Chain chain : graph.holding(wanted.lock())) {
            LockIdentity next = chain.wanted.lock();
            boolean closes = next == goal.lock();
            if (budget-- <= 0) {
                break;
            }
            if (closes ? !conflict(chain.wanted, goal) : onPath.contains(next) || !inComponent.test(next)) {
                continue;
            }
            if (!closes && path.size() + 1 == maxLength) {
                cutShort = true;
            } else if (!sharesGate(chain)) {
                tryOccurrences(chain, wanted, closes, maxLength);
            }
        }
        onPath.remove(wanted.lock());
    }

    private void tryOccurrences(Chain chain, Nesting.Taken wanted, boolean closes, int maxLength) {
        for (Nesting occurrence : chain.occurrences) {
            Nesting.Taken held = blocking(occurrence, wanted);
            if (held == null || budget-- <= 0) {
                return;
            }
            if (isConcurrentWithPath(occurrence, chain.thinned)) {
                standIns.set(path.size(), chain.thinned);
                path.add(new Link(occurrence, held));
                if (closes) {
                    found = true;
                    cycles.accept(List.copyOf(path));
                } else {
                    extend(maxLength);
                }
                path.remove(path.size() - 1);
                if (closes) {
                    return;
                }
            }
        }
    }

    /** The hold by which the occurrence keeps {@code wanted} waiting, if any. */
    private static Nesting.@Nullable Taken blocking(Nesting occurrence, Nesting.Taken wanted) {
        for (Nesting.Taken held : occurrence.held()) {
            if (held.visible() && held.lock() == wanted.lock() && conflict(held, wanted)) {
                return held;
            }
        }
        return null;
    }

    private boolean isConcurrentWithPath(Nesting occurrence, boolean standIn) {
        for (int i = 0; i < path.size(); i++) {
            Nesting other = path.get(i).nesting();
            if (other.precedes(occurrence) || occurrence.precedes(other)) {
                // The first link is the latest nesting, so an earlier occurrence would be ordered before it too.
                inDoubt |= i > 0
                        && ((standIn && other.precedes(occurrence)) || (standIns.get(i) && occurrence.precedes(other)));
                return false;
            }
        }
        return true;
    }

    private boolean sharesGate(Chain chain) {
        for (Link link : path) {
            for (Nesting.Taken theirs : link.nesting().held()) {
                for (Nesting.Taken ours : chain.held) {
                    if (ours.lock() == theirs.lock() && conflict(ours, theirs)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean conflict(Nesting.Taken one, Nesting.Taken other) {
        return !one.shared() || !other.shared();
    }
}
