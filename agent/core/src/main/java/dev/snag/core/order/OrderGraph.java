package dev.snag.core.order;

import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.Nesting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** The chains that threads have made, as a graph from each held lock to each wanted one. */
final class OrderGraph {
    private static final int MAX_UNLOADED = 1_000;

    private final Map<Chain.Key, Chain> chains = new HashMap<>();
    private final Map<LockIdentity, List<Chain>> byHeld = new HashMap<>();
    private final Set<LockIdentity> wanted = new HashSet<>();
    private final Consumer<Nesting> dropped;

    /** The caps that have cost some order. They are reported only once a ring of locks is judged harmless. */
    private final Set<Limit> capsPassed = EnumSet.noneOf(Limit.class);

    OrderGraph(Consumer<Nesting> dropped) {
        this.dropped = dropped;
    }

    /**
     * Adds the nestings, and finds the cycles that each one closes. Each is searched from as it is added, since a later
     * occurrence can stand for an earlier one only towards the future.
     */
    void add(List<Nesting> nestings, Consumer<List<Link>> cycles) {
        List<Chain> owners = new ArrayList<>(nestings.size());
        for (Nesting nesting : nestings) {
            owners.add(chains.computeIfAbsent(Chain.Key.of(nesting), key -> index(new Chain(nesting))));
        }
        Map<LockIdentity, Object> components = componentsAround(nestings);
        for (int i = 0; i < nestings.size(); i++) {
            Nesting nesting = nestings.get(i);
            if (nesting.lineage().isCut()) {
                capsPassed.add(Limit.LINEAGE);
            }
            Object component = components.get(nesting.wanted().lock());
            for (Nesting.Taken held : nesting.held()) {
                if (component != null && held.visible() && components.get(held.lock()) == component) {
                    search(new Link(nesting, held), lock -> components.get(lock) == component, cycles);
                }
            }
            owners.get(i).add(nesting, dropped);
            if (owners.get(i).crowded) {
                capsPassed.add(Limit.NESTING_THREADS);
            }
        }
    }

    private void search(Link from, Predicate<LockIdentity> within, Consumer<List<Link>> cycles) {
        List<List<Link>> found = new ArrayList<>();
        new CycleSearch(this, within, found::add).from(from);
        found.forEach(cycles);
        if (found.isEmpty()) {
            capsPassed.forEach(Limit::reach);
        }
    }

    Collection<Chain> chains() {
        return chains.values();
    }

    List<Chain> holding(LockIdentity lock) {
        return byHeld.getOrDefault(lock, List.of());
    }

    /**
     * Drops the chains that can never be in a cycle, because a collected lock is a dead end. When room has run out,
     * it also drops those that merely pass through one. Those of unloaded code go once they are many.
     */
    void prune(boolean shortOfRoom) {
        drop(chain -> isDeadEnd(chain, shortOfRoom));
        if (chains.values().stream().filter(Chain::isUnloaded).count() > MAX_UNLOADED) {
            Limit.UNLOADED_CODE.reach();
            drop(Chain::isUnloaded);
        }
    }

    private boolean isDeadEnd(Chain chain, boolean shortOfRoom) {
        LockIdentity target = chain.wanted.lock();
        return (target.isCollected() && (shortOfRoom || !byHeld.containsKey(target)))
                || !canBeEntered(chain, shortOfRoom);
    }

    private boolean canBeEntered(Chain chain, boolean shortOfRoom) {
        for (Nesting.Taken taken : chain.held) {
            if (taken.visible() && (!taken.lock().isCollected() || (!shortOfRoom && wanted.contains(taken.lock())))) {
                return true;
            }
        }
        return false;
    }

    private void drop(Predicate<Chain> unwanted) {
        boolean removed = chains.values().removeIf(chain -> {
            boolean useless = unwanted.test(chain);
            if (useless) {
                chain.occurrences.forEach(dropped);
            }
            return useless;
        });
        if (removed) {
            byHeld.clear();
            wanted.clear();
            chains.values().forEach(this::index);
        }
    }

    private Chain index(Chain chain) {
        wanted.add(chain.wanted.lock());
        for (Nesting.Taken held : chain.held) {
            if (held.visible()) {
                byHeld.computeIfAbsent(held.lock(), lock -> new ArrayList<>(2)).add(chain);
            }
        }
        return chain;
    }

    /**
     * For each lock on a cycle that these nestings lead to, an object that stands for its strongly connected component. A cycle through a new
     * edge lies among the locks that its wanted lock leads to, so the rest of the graph, which may be huge, is left alone.
     */
    private Map<LockIdentity, Object> componentsAround(List<Nesting> nestings) {
        Set<LockIdentity> reached = new HashSet<>();
        ArrayDeque<LockIdentity> pending = new ArrayDeque<>();
        for (Nesting nesting : nestings) {
            if (isWantedElsewhere(nesting.held())
                    && reached.add(nesting.wanted().lock())) {
                pending.add(nesting.wanted().lock());
            }
        }
        Graph<LockIdentity, DefaultEdge> graph = null;
        while (!pending.isEmpty()) {
            LockIdentity held = pending.remove();
            for (LockIdentity next : innerSuccessorsOf(held)) {
                graph = graph != null ? graph : new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
                graph.addVertex(held);
                graph.addVertex(next);
                graph.addEdge(held, next);
                if (reached.add(next)) {
                    pending.add(next);
                }
            }
        }
        Map<LockIdentity, Object> components = new HashMap<>();
        if (graph != null) {
            for (Set<LockIdentity> component :
                    new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
                if (component.size() > 1) {
                    component.forEach(lock -> components.put(lock, component));
                }
            }
        }
        return components;
    }

    private boolean isWantedElsewhere(List<Nesting.Taken> held) {
        for (Nesting.Taken taken : held) {
            if (taken.visible() && wanted.contains(taken.lock())) {
                return true;
            }
        }
        return false;
    }

    /** The locks that are wanted under this one, and under which others are wanted in turn. */
    private Set<LockIdentity> innerSuccessorsOf(LockIdentity held) {
        Set<LockIdentity> successors = new HashSet<>();
        for (Chain chain : holding(held)) {
            if (byHeld.containsKey(chain.wanted.lock())) {
                successors.add(chain.wanted.lock());
            }
        }
        return successors;
    }
}
