package dev.snag.core.order;

import dev.snag.runtime.lock.Nesting;
import java.util.ArrayList;
import java.util.List;

/** The rules for a lock-order cycle, applied to every sequence of edges. */
record CycleOracle(History history) {
    /** Whether this nesting completes a cycle with those that were made before it. */
    boolean closesCycle(Nesting last) {
        List<Nesting> earlier = history.nestings.subList(0, History.numberOf(last));
        return last.held().stream().anyMatch(held -> canComplete(List.of(new Link(last, held)), earlier));
    }

    boolean isCycle(List<Link> links) {
        return links.size() > 1 && isPath(links) && blocks(links.get(0), links.get(links.size() - 1));
    }

    private boolean canComplete(List<Link> path, List<Nesting> candidates) {
        if (!isPath(path)) {
            return false;
        }
        for (Nesting next : candidates) {
            for (Nesting.Taken held : next.held()) {
                List<Link> longer = new ArrayList<>(path);
                longer.add(new Link(next, held));
                if (isCycle(longer) || canComplete(longer, candidates)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isPath(List<Link> links) {
        for (int i = 1; i < links.size(); i++) {
            if (!blocks(links.get(i), links.get(i - 1))) {
                return false;
            }
            Nesting one = links.get(i).nesting();
            for (Link other : links.subList(0, i)) {
                if (history.areOrdered(one, other.nesting()) || shareGate(one, other.nesting())) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean blocks(Link holder, Link waiter) {
        return holder.nesting().held().contains(holder.held())
                && holder.held().visible()
                && exclude(holder.held(), waiter.wanted());
    }

    private static boolean shareGate(Nesting one, Nesting other) {
        return one.held().stream().anyMatch(ours -> other.held().stream().anyMatch(theirs -> exclude(ours, theirs)));
    }

    private static boolean exclude(Nesting.Taken one, Nesting.Taken other) {
        return one.lock().id == other.lock().id && !(one.shared() && other.shared());
    }
}
