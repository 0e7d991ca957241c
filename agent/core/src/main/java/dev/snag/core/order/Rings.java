package dev.snag.core.order;

import dev.snag.runtime.lock.LockGroup;
import dev.snag.runtime.lock.LockIdentity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Finds the locks that lie on a ring: the strongly connected components of more than one, by the path-based search (Gabow,
 * "Path-based depth-first search for strong and biconnected components", 2000).
 *
 * <p>A library's search would take a step for each edge, and there may be many millions. This one gets the edges as bits,
 * and drops all those of a {@link LockGroup} that lead to finished locks at once. Where there is no ring, that is nearly all.
 */
final class Rings {
    private static final int FINISHED = -1;

    /** The locks that are wanted under one lock. */
    record Successors(Deque<LockIdentity> locks, Deque<LockGroup.Part> parts) {}

    private record Visit(int position, Successors left) {}

    private final Function<LockIdentity, Successors> successorsOf;

    /** The locks that have been reached and are not finished, in that order. */
    private final List<LockIdentity> open = new ArrayList<>();

    private final Map<LockIdentity, Integer> positions = new HashMap<>();
    private final Map<LockGroup, Long> finished = new HashMap<>();

    /** Where each of the components that the path runs through begins in {@code open}. */
    private final Deque<Integer> beginnings = new ArrayDeque<>();

    private final Deque<Visit> path = new ArrayDeque<>();
    private final Map<LockIdentity, Object> components = new HashMap<>();

    private Rings(Function<LockIdentity, Successors> successorsOf) {
        this.successorsOf = successorsOf;
    }

    /** For each lock on a ring that the roots lead to, an object that stands for its component. */
    static Map<LockIdentity, Object> reachedFrom(
            Collection<LockIdentity> roots, Function<LockIdentity, Successors> successorsOf) {
        Rings rings = new Rings(successorsOf);
        roots.forEach(rings::search);
        return rings.components;
    }

    private void search(LockIdentity root) {
        reach(root);
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (!visit.left.locks.isEmpty()) {
                reach(visit.left.locks.pop());
            } else if (!visit.left.parts.isEmpty()) {
                LockGroup.Part part = visit.left.parts.pop();
                part.without(finished.getOrDefault(part.group(), 0L)).addTo(visit.left.locks);
            } else {
                leave(path.pop().position);
            }
        }
    }

    private void reach(LockIdentity lock) {
        Integer position = positions.putIfAbsent(lock, open.size());
        if (position == null) {
            beginnings.push(open.size());
            path.push(new Visit(open.size(), successorsOf.apply(lock)));
            open.add(lock);
        } else if (position != FINISHED) {
            while (beginnings.element() > position) {
                beginnings.pop();
            }
        }
    }

    private void leave(int position) {
        if (beginnings.element() != position) {
            return;
        }
        beginnings.pop();
        List<LockIdentity> members = open.subList(position, open.size());
        Object component = new Object();
        for (LockIdentity lock : members) {
            positions.put(lock, FINISHED);
            LockGroup.Part part = lock.asPart();
            if (part != null) {
                finished.merge(part.group(), part.members(), (one, other) -> one | other);
            }
            if (members.size() > 1) {
                components.put(lock, component);
            }
        }
        members.clear();
    }
}
