package dev.snag.console.scene;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jspecify.annotations.Nullable;

/**
 * The graph with like threads folded into one node. Threads are alike if their names differ only in numbers, and they are
 * in the same state with the same holds and waits. A resource that nobody holds is not drawn for threads that hold nothing
 * themselves: they are idle. A thread that the user has picked or searched for stands alone.
 */
final class Folding {
    private static final int MAX_FACTS = 12;

    /** {@code resource} is null in the key of an idle thread, so that waits on different latches look alike. */
    private record Use(@Nullable String resource, String name, String mode, boolean waits) {}

    private record Likeness(String stem, String state, boolean deadlocked, boolean stalled, List<Use> uses) {
        /** It depends neither on the members nor on what Snag learns about their wait, so a fold stays selected. */
        String key() {
            String claims = uses.stream()
                    .map(use -> (use.resource != null ? use.resource : stemOf(use.name)) + use.waits)
                    .collect(Collectors.joining());
            return "f" + UUID.nameUUIDFromBytes((stem + state + claims).getBytes(UTF_8));
        }
    }

    /** {@code alone} is the id of its one thread, if that must not be folded. */
    private record Group(Likeness likeness, @Nullable Long alone) {}

    final Graph<Scene.Node, DefaultEdge> drawn = new DefaultDirectedGraph<>(DefaultEdge.class);
    final List<Scene.Node> idle = new ArrayList<>();

    /** The keys of the nodes that the search has found. */
    final Set<String> found = new HashSet<>();

    private final Map<Long, List<Use>> uses = new HashMap<>();
    private final Map<Long, List<String>> facts = new HashMap<>();
    private final Map<String, Scene.Node> resources = new HashMap<>();
    private final Map<String, String> keysById = new HashMap<>();
    private final Set<String> foldKeys = new HashSet<>();
    private final Stalls stalls;
    private final String search;
    private final String chosen;

    Folding(LockGraph graph, Stalls stalls, String search, String chosen) {
        this.stalls = stalls;
        this.search = search.strip().toLowerCase(Locale.ROOT);
        this.chosen = chosen;
        // A resource's id is only its place in this graph.
        Map<String, Integer> namesakes = new HashMap<>();
        for (Resource resource : graph.resources()) {
            String name = resource.kind() + " " + resource.name();
            String unique = namesakes.merge(name, 1, Integer::sum) + " " + name;
            keysById.put(resource.id(), "r" + UUID.nameUUIDFromBytes(unique.getBytes(UTF_8)));
        }
        graph.resources().forEach(resource -> resource.holders().forEach(hold -> note(resource, hold, false)));
        for (Resource resource : graph.resources()) {
            resource.waiters().forEach(wait -> note(resource, wait, true));
            resources.put(keyOf(resource), nodeOf(resource));
        }
        Map<Group, List<ThreadNode>> groups = new LinkedHashMap<>();
        for (ThreadNode thread : graph.threads()) {
            Likeness likeness = new Likeness(
                    stemOf(thread.name()),
                    thread.state(),
                    thread.deadlocked(),
                    stalls.causes.containsKey(thread.id()),
                    uses.getOrDefault(thread.id(), List.of()));
            boolean isAlone = chosen.equals("t" + thread.id()) || (isSearching() && matches(thread.name()));
            groups.computeIfAbsent(new Group(likeness, isAlone ? thread.id() : null), key -> new ArrayList<>())
                    .add(thread);
        }
        groups.forEach(this::add);
    }

    boolean isSearching() {
        return !search.isEmpty();
    }

    private String keyOf(Resource resource) {
        return requireNonNull(keysById.get(resource.id()));
    }

    static String stemOf(String name) {
        return name.replaceAll("\\d+", "*");
    }

    /** Call for all holds before any wait. */
    private void note(Resource resource, Claim claim, boolean waits) {
        boolean isIdle = waits && resource.holders().isEmpty() && !uses.containsKey(claim.threadId());
        uses.computeIfAbsent(claim.threadId(), id -> new ArrayList<>())
                .add(new Use(isIdle ? null : keyOf(resource), resource.name(), claim.mode(), waits));
        facts.computeIfAbsent(claim.threadId(), id -> new ArrayList<>())
                .add((waits ? "Waits for " : isParty(claim) ? "Might end the wait for " : "Holds ")
                        + resource.name()
                        + describe(claim));
    }

    private void add(Group group, List<ThreadNode> threads) {
        Likeness likeness = group.likeness;
        ThreadNode first = threads.get(0);
        String state = first.state().toLowerCase(Locale.ROOT).replace('_', ' ');
        Stream<String> members = threads.size() == 1
                ? Stream.empty()
                : Stream.of(threads.size() + " threads like " + first.name() + ", whose stack this is");
        boolean isIdle = likeness.uses.stream().allMatch(use -> use.resource == null);
        boolean isFold = threads.size() > 1 || (group.alone == null && chosen.equals(likeness.key()));
        Scene.Node node = new Scene.Node(
                isFold && foldKeys.add(likeness.key()) ? likeness.key() : (threads.size() > 1 ? "f" : "t") + first.id(),
                true,
                threads.size() == 1 ? first.name() : threads.size() + " × " + likeness.stem,
                isIdle && !likeness.uses.isEmpty() ? state + " on " + likeness.uses.get(0).name : state,
                first.deadlocked(),
                likeness.stalled,
                first.id(),
                Stream.of(
                                members,
                                Stream.ofNullable(stalls.causes.get(first.id())),
                                facts.getOrDefault(first.id(), List.of()).stream())
                        .flatMap(each -> each)
                        .limit(MAX_FACTS)
                        .toList());
        if (matches(first.name()) || (isIdle && matches(node.detail()))) {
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
            found.add(keyOf(resource));
        }
        return new Scene.Node(
                keyOf(resource),
                false,
                resource.name(),
                waiters == 0 ? resource.kind() : waiters + " waiting" + (longest == 0 ? "" : ", " + duration(longest)),
                resource.deadlocked(),
                resource.waiters().stream().anyMatch(wait -> stalls.causes.containsKey(wait.threadId())),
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
