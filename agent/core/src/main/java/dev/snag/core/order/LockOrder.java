package dev.snag.core.order;

import dev.snag.console.SnagMXBean;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Acquisition;
import dev.snag.core.kinds.Inversion;
import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.Approach;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.thread.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Feeds new nestings to the graph, and reports each cycle whose acquisition sites are new. */
public final class LockOrder {
    private static final int MAX_EDGES_SHOWN = 10_000;

    /** Forgetting a cycle only costs the work of explaining it again, since the reporter knows its id. */
    private static final int MAX_REMEMBERED = 10_000;

    private static final long PRUNE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final OrderGraph graph = new OrderGraph(Nestings::forget);
    private final Backlog backlog = new Backlog(graph);
    private final Set<List<?>> reportedSites = new HashSet<>();
    private final LockNames names;
    private final Consumer<Finding> findings;
    private long prunedNanos = System.nanoTime();

    public LockOrder(LockNames names, Consumer<Finding> findings) {
        this.names = names;
        this.findings = findings;
    }

    /** For nestings that no others will join. The caller forgets them. */
    public static List<Finding> inversionsAmong(List<Nesting> nestings, LockNames names) {
        List<Finding> found = new ArrayList<>();
        new OrderGraph(dropped -> {}).add(nestings, new LockOrder(names, found::add)::report);
        return found;
    }

    public void analyse(List<Nesting> recorded) {
        Approach.OPENED.drain().forEach(backlog::add);
        // The latest come last, since a cycle is put down to the test that closed it.
        List<Nesting> nestings = Stream.concat(
                        backlog.release(recorded).stream().filter(Nestings::admit), recorded.stream())
                .toList();
        if (!nestings.isEmpty()) {
            graph.add(nestings, this::report);
        }
        if (System.nanoTime() - prunedNanos > PRUNE_INTERVAL_NANOS) {
            backlog.prune();
            graph.prune(Limit.NESTINGS.reached);
            prunedNanos = System.nanoTime();
        }
    }

    /** One edge for each pair of names and sites, the commonest first. */
    public List<SnagMXBean.OrderEdge> edges() {
        Map<List<String>, Integer> counts = new HashMap<>();
        for (Chain chain : graph.chains()) {
            for (Nesting.Taken held : chain.held) {
                if (held.visible()) {
                    counts.merge(
                            List.of(
                                    names.of(held.lock().label),
                                    names.of(chain.wanted.lock().label),
                                    siteOf(held),
                                    siteOf(chain.wanted)),
                            1,
                            Integer::sum);
                }
            }
        }
        return counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MAX_EDGES_SHOWN)
                .map(edge -> new SnagMXBean.OrderEdge(
                        edge.getKey().get(0),
                        edge.getKey().get(1),
                        edge.getKey().get(2),
                        edge.getKey().get(3),
                        edge.getValue()))
                .toList();
    }

    private static String siteOf(Nesting.Taken taken) {
        return taken.site().method.isEmpty() ? "" : taken.site().frame().toString();
    }

    private void report(List<Link> closedByFirst) {
        Map<Long, LockSite> sites = new HashMap<>();
        for (Link link : closedByFirst) {
            sites.put(link.held().site().position(), link.held().site());
            sites.put(link.wanted().site().position(), link.wanted().site());
        }
        // Each test that closes the cycle hears of it.
        Scope scope = closedByFirst.get(0).nesting().scope();
        if (reportedSites.size() == MAX_REMEMBERED) {
            reportedSites.clear();
        }
        if (reportedSites.add(List.of(Set.copyOf(sites.keySet()), scope == null ? 0 : scope.id))) {
            List<Link> cycle = new ArrayList<>(closedByFirst);
            Collections.rotate(cycle, -1);
            findings.accept(findingOf(cycle, sites.values()));
        }
    }

    private Finding findingOf(List<Link> cycle, Collection<LockSite> sites) {
        Map<LockIdentity, String> plain = new LinkedHashMap<>();
        cycle.forEach(link -> plain.put(link.held().lock(), names.of(link.held().lock().label)));
        Map<LockIdentity, String> locks = LockNames.distinct(plain);
        List<Edge> edges = new ArrayList<>();
        for (Link link : cycle) {
            Trace stack = link.nesting().trace();
            edges.add(new Edge(
                    Actor.of(link.nesting().thread(), link.nesting().scope()),
                    List.of(claim(
                            link.held(),
                            locks,
                            Traces.withCallers(
                                    Hold.trace(link.held().site(), link.held().place()), stack))),
                    claim(
                            link.wanted(),
                            locks,
                            stack.frames().isEmpty()
                                    ? Hold.trace(
                                            link.wanted().site(), link.wanted().place())
                                    : Traces.fromCall(stack))));
        }
        String commonName = Set.copyOf(plain.values()).size() == 1
                ? plain.values().iterator().next()
                : null;
        List<Acquisition> places = sites.stream()
                .map(site -> new Acquisition(site.owner.name + "." + site.method, site.ordinal, site.field))
                .toList();
        return Finding.of(new Inversion(new Inversion.NestedLocks(places, commonName), edges, false));
    }

    private static Claim claim(Nesting.Taken taken, Map<LockIdentity, String> locks, Trace trace) {
        return new Claim(
                String.valueOf(locks.get(taken.lock())),
                Use.ofLock(taken.lock().label.hasModes(), taken.shared()),
                trace);
    }
}
