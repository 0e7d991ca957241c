package dev.snag.core.kinds;

import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Use;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Says in plain words why nobody in a deadlock can move, and what to do about it. */
final class DeadlockWords {
    private static final int MAX_TOLD = 4;

    private DeadlockWords() {}

    static String summary(List<Edge> edges) {
        Claim first = edges.get(0).wants();
        if (first.use() == Use.WORKER
                && edges.stream().allMatch(edge -> edge.wants().resource().equals(first.resource()))) {
            return switch (edges.size()) {
                case 1 -> "The only worker of " + first.resource() + " waits for a task that is queued behind it.";
                case 2 -> "Both workers of " + first.resource() + " wait for tasks that are queued behind them.";
                default ->
                    "All " + edges.size() + " workers of " + first.resource()
                            + " wait for tasks that are queued behind them.";
            };
        }
        if (edges.size() > MAX_TOLD) {
            return "Each of these " + edges.size()
                    + " threads waits for something that only another of them can provide.";
        }
        return edges.stream()
                .map(edge -> tell(edge, edges))
                .collect(Collectors.joining("; ", "Nobody can move: ", "."));
    }

    static String advice(List<Edge> edges) {
        Set<Use> uses = EnumSet.noneOf(Use.class);
        edges.forEach(edge -> {
            uses.add(edge.wants().use());
            edge.holds().forEach(held -> uses.add(held.use()));
        });
        boolean onlyWaits = Collections.disjoint(uses, EnumSet.of(Use.EXCLUSIVE, Use.READ, Use.WRITE, Use.PERMIT));
        if (uses.contains(Use.CARRIER)) {
            return "do not block a virtual thread inside synchronized: use a Lock there, or JDK 24 or later.";
        }
        if (uses.contains(Use.CONNECTION)) {
            return "ask for no second connection while holding the first, or make the pool larger than the threads that do.";
        }
        if (uses.contains(Use.WORKER) && onlyWaits) {
            return "do not block a worker on a task that needs a worker: chain the stages, or run the inner tasks on a pool of their own.";
        }
        if (uses.contains(Use.INITIALIZATION)) {
            return "keep static initialisers from waiting for locks, threads or each other's classes.";
        }
        if (!Collections.disjoint(uses, EnumSet.of(Use.RESULT, Use.TERMINATION, Use.WORKER))) {
            return onlyWaits
                    ? "let one of these threads finish without waiting for the other."
                    : "release the lock before waiting for the other thread.";
        }
        if (uses.contains(Use.REENTRY)) {
            return "hold no other lock while waiting on a monitor or condition.";
        }
        if (edges.size() == 1) {
            return uses.contains(Use.READ) && edges.get(0).wants().use() == Use.WRITE
                    ? "a read lock cannot be upgraded. Release it first, then take the write lock and check again."
                    : "this is not reentrant. Release it before taking it again.";
        }
        return "take these locks in one order everywhere"
                + (uses.contains(Use.QUEUE) ? ", read locks too." : ", or release each before taking the next.");
    }

    private static String tell(Edge edge, List<Edge> edges) {
        Claim wants = edge.wants();
        List<String> blockers = new ArrayList<>();
        Use how = wants.use();
        for (Edge other : edges) {
            for (Claim held : other.holds()) {
                boolean queuedAhead = held.use() == Use.QUEUE;
                boolean inTheWay = wants.use() == Use.READ ? held.use() != Use.READ : !queuedAhead;
                if (held.resource().equals(wants.resource()) && inTheWay) {
                    blockers.add(
                            other.equals(edge)
                                    ? "itself"
                                    : Words.quoted(other.thread().name()));
                    how = held.use();
                }
            }
        }
        String who = Words.list(blockers, MAX_TOLD);
        String because = switch (how) {
            case TERMINATION, WORKER -> "";
            case QUEUE -> ", behind the queued writer " + who;
            case TURN -> ", behind " + who;
            case CARRIER -> ", all pinned by " + who;
            case RESULT -> " from " + who;
            case INITIALIZATION -> " by " + who;
            case READ -> ", held for reading by " + who;
            default -> ", held by " + who;
        };
        return Words.quoted(edge.thread().name()) + " " + wants.use().wanting(wants.resource())
                + (blockers.isEmpty() ? "" : because);
    }
}
