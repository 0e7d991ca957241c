package dev.snag.core.order;

import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.Approach;
import dev.snag.runtime.lock.LockGroup;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.Nesting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The nestings that busy sites keep as bits in their {@link Approach}es. One enters the {@link OrderGraph} only when it lies
 * on a ring of locks, together with the graph's edges and the other bits. Where locks are taken in one order, none ever does.
 */
final class Backlog {
    /** If more than this lie on rings, only those enter the graph whose two locks are also taken the other way round. */
    private static final int MAX_AT_ONCE = 10_000;

    private static final class Entry {
        final Approach approach;
        int additionsSeen;

        /** The wanted locks whose nestings have entered the graph. */
        Set<LockIdentity> entered = Set.of();

        Entry(Approach approach) {
            this.approach = approach;
        }
    }

    private record Bit(Entry entry, LockIdentity held, LockIdentity wanted) {}

    private final OrderGraph graph;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<LockIdentity, List<Entry>> byHeld = new HashMap<>();

    Backlog(OrderGraph graph) {
        this.graph = graph;
    }

    void add(Approach approach) {
        Entry entry = new Entry(approach);
        entries.add(entry);
        index(entry);
    }

    /** The nestings that have come to lie on a ring since the last call. {@code coming} are not in the graph yet. */
    List<Nesting> release(List<Nesting> coming) {
        if (entries.isEmpty()) {
            return List.of();
        }
        Map<LockIdentity, List<LockIdentity>> newEdges = new HashMap<>();
        for (Nesting nesting : coming) {
            for (LockIdentity held : visible(nesting.held())) {
                newEdges.computeIfAbsent(held, lock -> new ArrayList<>())
                        .add(nesting.wanted().lock());
            }
        }
        Set<LockIdentity> roots = new HashSet<>(newEdges.keySet());
        for (Entry entry : entries) {
            int additions = entry.approach.additions();
            if (additions != entry.additionsSeen) {
                entry.additionsSeen = additions;
                roots.addAll(visible(entry.approach.held()));
            }
        }
        Map<LockIdentity, Object> components = Rings.reachedFrom(roots, lock -> successorsOf(lock, newEdges));
        List<Bit> bits = bitsWithin(components, bit -> true);
        if (bits.size() <= MAX_AT_ONCE) {
            return enter(bits);
        }
        Limit.NESTINGS.reach();
        Map<LockIdentity, Set<LockIdentity>> inGraph = new HashMap<>();
        components.keySet().forEach(lock -> inGraph.put(lock, new HashSet<>(graphSuccessorsOf(lock, newEdges))));
        List<Nesting> opposed = enter(bitsWithin(
                components, bit -> inGraph.getOrDefault(bit.wanted, Set.of()).contains(bit.held) || hasOpposite(bit)));
        drop(entry -> closeIf(visible(entry.approach.held()).stream().anyMatch(components::containsKey), entry));
        return opposed;
    }

    /** Forgets the orders through locks that have been collected. Call it right after {@link #release}. */
    void prune() {
        LockGroup.sweep();
        drop(entry -> entry.approach.retireIfDead()
                || closeIf(visible(entry.approach.held()).stream().allMatch(LockIdentity::isCollected), entry));
    }

    private Rings.Successors successorsOf(LockIdentity lock, Map<LockIdentity, List<LockIdentity>> newEdges) {
        Deque<LockGroup.Part> parts = new ArrayDeque<>();
        holding(lock).forEach(entry -> parts.addAll(entry.approach.wanted()));
        return new Rings.Successors(graphSuccessorsOf(lock, newEdges), parts);
    }

    private Deque<LockIdentity> graphSuccessorsOf(LockIdentity lock, Map<LockIdentity, List<LockIdentity>> newEdges) {
        Deque<LockIdentity> successors = new ArrayDeque<>(newEdges.getOrDefault(lock, List.of()));
        graph.holding(lock).forEach(chain -> successors.add(chain.wanted.lock()));
        return successors;
    }

    /** It stops soon after {@link #MAX_AT_ONCE}. */
    private List<Bit> bitsWithin(Map<LockIdentity, Object> components, Predicate<Bit> chosen) {
        List<Bit> bits = new ArrayList<>();
        components.forEach((held, component) -> {
            for (Entry entry : bits.size() > MAX_AT_ONCE ? List.<Entry>of() : holding(held)) {
                List<LockIdentity> wanted = new ArrayList<>();
                entry.approach.wanted().forEach(part -> part.addTo(wanted));
                wanted.stream()
                        .filter(lock -> components.get(lock) == component && !entry.entered.contains(lock))
                        .map(lock -> new Bit(entry, held, lock))
                        .filter(chosen)
                        .forEach(bits::add);
            }
        });
        return bits;
    }

    private boolean hasOpposite(Bit bit) {
        return holding(bit.wanted).stream().anyMatch(entry -> entry.approach.contains(bit.held));
    }

    private static List<Nesting> enter(List<Bit> bits) {
        List<Nesting> nestings = new ArrayList<>();
        for (Bit bit : bits) {
            if (bit.entry.entered.isEmpty()) {
                bit.entry.entered = new HashSet<>();
            }
            if (bit.entry.entered.add(bit.wanted)) {
                nestings.add(bit.entry.approach.nestingOf(bit.wanted));
            }
        }
        return nestings;
    }

    private void drop(Predicate<Entry> letGo) {
        if (entries.removeIf(letGo)) {
            byHeld.clear();
            entries.forEach(this::index);
        }
    }

    private static boolean closeIf(boolean unwanted, Entry entry) {
        if (unwanted) {
            entry.approach.close();
        }
        return unwanted;
    }

    private void index(Entry entry) {
        for (LockIdentity held : visible(entry.approach.held())) {
            byHeld.computeIfAbsent(held, lock -> new ArrayList<>(2)).add(entry);
        }
    }

    private List<Entry> holding(LockIdentity lock) {
        return byHeld.getOrDefault(lock, List.of());
    }

    /** The held locks at which edges start. */
    private static List<LockIdentity> visible(List<Nesting.Taken> held) {
        List<LockIdentity> locks = new ArrayList<>(held.size());
        for (Nesting.Taken taken : held) {
            if (taken.visible()) {
                locks.add(taken.lock());
            }
        }
        return locks;
    }
}
