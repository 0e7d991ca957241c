package dev.snag.console.scene;

import static java.util.Objects.requireNonNull;

import dev.snag.console.SnagMXBean.Claim;
import dev.snag.console.SnagMXBean.LockGraph;
import dev.snag.console.SnagMXBean.Resource;
import dev.snag.console.SnagMXBean.ThreadNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jspecify.annotations.Nullable;

/**
 * The graph with like threads folded into one node. Threads are alike if their names differ only in numbers, and they are
 * in the same state with the same holds and waits. A resource that nobody holds is not drawn for threads that hold nothing
 * themselves: they are idle.
 */
final class Folding {
    private static final int MAX_FACTS = 12;

    /** {@code resource} is null in the key of an idle thread, so that waits on different latches look alike. */
    private record Use(@Nullable String resource, String name, String mode, boolean waits) {}

    private record Likeness(String stem, String state, boolean deadlocked, boolean found, List<Use> uses) {}

    final Graph<Scene.Node, DefaultEdge> drawn = new DefaultDirectedGraph<>(DefaultEdge.class);
    final List<Scene.Node> idle = new ArrayList<>();

    /** The keys of the nodes that the search has found. */
    final Set<String> found = new HashSet<>();

    private final Map<Long, List<Use>> uses = new HashMap<>();
    private final Map<Long, List<String>> facts = new HashMap<>();
    private final Map<String, Scene.Node> resources = new HashMap<>();
    private final String search;

    Folding(LockGraph graph, String search) {
        this.search = search.strip().toLowerCase(Locale.ROOT);
        graph.resources().forEach(resource -> resource.holders().forEach(hold -> note(resource, hold, false)));
        for (Resource resource : graph.resources()) {
            resource.waiters().forEach(wait -> note(resource, wait, true));
            resources.put(resource.id(), nodeOf(resource));
        }
        Map<Likeness, List<ThreadNode>> groups = new LinkedHashMap<>();
        for (ThreadNode thread : graph.threads()) {
            Likeness likeness = new Likeness(
                    stemOf(thread.name()),
                    thread.state(),
                    thread.deadlocked(),
                    matches(thread.name()),
                    uses.getOrDefault(thread.id(), List.of()));
            groups.computeIfAbsent(likeness, key -> new ArrayList<>()).add(thread);
        }
        groups.forEach(this::add);
    }

    static String stemOf(String name) {
        return name.replaceAll("\\d+", "*");
    }

    /** Call for all holds before any wait. */
    private void note(Resource resource, Claim claim, boolean waits) {
        boolean isIdle = waits && resource.holders().isEmpty() && !uses.containsKey(claim.threadId());
        uses.computeIfAbsent(claim.threadId(), id -> new ArrayList<>())
                .add(new Use(isIdle ? null : resource.id(), resource.name(), claim.mode(), waits));
        facts.computeIfAbsent(claim.threadId(), id -> new ArrayList<>())
                .add((waits ? "Waits for " : isParty(claim) ? "Might end the wait for " : "Holds ")
                        + resource.name()
                        + describe(claim));
    }

    private void add(Likeness likeness, List<ThreadNode> threads) {
        ThreadNode first = threads.get(0);
        String state = first.state().toLowerCase(Locale.ROOT).replace('_', ' ');
        Stream<String> members = threads.size() == 1
                ? Stream.empty()
                : Stream.of(threads.size() + " threads like " + first.name() + ", whose stack this is");
        boolean isIdle = likeness.uses.stream().allMatch(use -> use.resource == null);
        Scene.Node node = new Scene.Node(
                "t" + first.id(),
                true,
                threads.size() == 1 ? first.name() : threads.size() + " × " + likeness.stem,
                isIdle && !likeness.uses.isEmpty() ? state + " on " + likeness.uses.get(0).name : state,
                first.deadlocked(),
                first.id(),
                Stream.concat(members, facts.getOrDefault(first.id(), List.of()).stream())
                        .limit(MAX_FACTS)
                        .toList());
        if (likeness.found || (isIdle && matches(node.detail()))) {
            found.add(node.key());
        }
        if (isIdle) {
            idle.add(node);
            return;
        }
        drawn.addVertex(node);
        for (Use use : likeness.uses) {
            Scene.Node resource = requireNonNull(resources.get(use.resource));
            drawn.addVertex(resource);
            drawn.addEdge(use.waits ? node : resource, use.waits ? resource : node);
        }
    }

    private Scene.Node nodeOf(Resource resource) {
        int waiters = resource.waiters().size();
        long longest =
                resource.waiters().stream().mapToLong(Claim::waitedMillis).max().orElse(0);
        if (matches(resource.name())) {
            found.add(resource.id());
        }
        return new Scene.Node(
                resource.id(),
                false,
                resource.name(),
                waiters == 0 ? resource.kind() : waiters + " waiting" + (longest == 0 ? "" : ", " + duration(longest)),
                resource.deadlocked(),
                Stream.concat(resource.holders().stream(), resource.waiters().stream())
                        .mapToLong(Claim::threadId)
                        .findFirst()
                        .orElse(-1),
                Stream.concat(
                                resource.holders().stream()
                                        .map(hold -> (isParty(hold) ? "Depends on " : "Held by ")
                                                + hold.thread()
                                                + describe(hold)),
                                resource.waiters().stream().map(wait -> "Wanted by " + wait.thread() + describe(wait)))
                        .limit(MAX_FACTS)
                        .toList());
    }

    private boolean matches(String name) {
        return name.toLowerCase(Locale.ROOT).contains(search);
    }

    private static boolean isParty(Claim claim) {
        return claim.mode().equals("party");
    }

    private static String describe(Claim claim) {
        return " (" + claim.mode() + ")" + (claim.waitedMillis() == 0 ? "" : " for " + duration(claim.waitedMillis()))
                + (claim.site().isEmpty() ? "" : " at " + claim.site());
    }

    private static String duration(long millis) {
        return millis < 1_000 ? millis + " ms" : millis < 120_000 ? millis / 1_000 + " s" : millis / 60_000 + " min";
    }
}
