package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Says in plain words why nobody in a deadlock can move, and what to do about it. */
final class DeadlockWords {
    private static final int MAX_TOLD = 4;

    private DeadlockWords() {}

    static String summary(List<Finding.Edge> edges, List<Finding.Party> endedHolders) {
        return summary(edges) + HangWords.fatesOf(endedHolders);
    }

    private static String summary(List<Finding.Edge> edges) {
        Finding.Claim first = edges.get(0).wants();
        if (first.use() == Finding.Use.WORKER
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

    static String advice(List<Finding.Edge> edges) {
        Set<Finding.Use> uses = EnumSet.noneOf(Finding.Use.class);
        edges.forEach(edge -> {
            uses.add(edge.wants().use());
            edge.holds().forEach(held -> uses.add(held.use()));
        });
        boolean onlyWaits = Collections.disjoint(
                uses, EnumSet.of(Finding.Use.EXCLUSIVE, Finding.Use.READ, Finding.Use.WRITE, Finding.Use.PERMIT));
        if (uses.contains(Finding.Use.CARRIER)) {
            return "do not block a virtual thread inside synchronized: use a Lock there, or JDK 24 or later.";
        }
        if (uses.contains(Finding.Use.CONNECTION)) {
            return "ask for no second connection while holding the first, or make the pool larger than the threads that do.";
        }
        if (uses.contains(Finding.Use.WORKER) && onlyWaits) {
            return "do not block a worker on a task that needs a worker: chain the stages, or run the inner tasks on a pool of their own.";
        }
        if (uses.contains(Finding.Use.INITIALIZATION)) {
            return "keep static initialisers from waiting for locks, threads or each other's classes.";
        }
        if (!Collections.disjoint(uses, EnumSet.of(Finding.Use.RESULT, Finding.Use.TERMINATION, Finding.Use.WORKER))) {
            return onlyWaits
                    ? "let one of these threads finish without waiting for the other."
                    : "release the lock before waiting for the other thread.";
        }
        if (uses.contains(Finding.Use.REENTRY)) {
            return "hold no other lock while waiting on a monitor or condition.";
        }
        if (edges.size() == 1) {
            return uses.contains(Finding.Use.READ) && edges.get(0).wants().use() == Finding.Use.WRITE
                    ? "a read lock cannot be upgraded. Release it first, then take the write lock and check again."
                    : "this is not reentrant. Release it before taking it again.";
        }
        return "take these locks in one order everywhere"
                + (uses.contains(Finding.Use.QUEUE)
                        ? ", read locks too."
                        : ", or release each before taking the next.");
    }

    static List<String> assumptions(List<Finding.Edge> edges) {
        Set<String> assumptions = new LinkedHashSet<>();
        for (Finding.Edge edge : edges) {
            Finding.Claim wants = edge.wants();
            if (wants.use() == Finding.Use.PERMIT) {
                assumptions.add(
                        "only its holders release the permits of " + wants.resource() + ", as has been so until now");
            } else if (wants.use() == Finding.Use.RESULT || wants.use() == Finding.Use.WORKER) {
                assumptions.add("nobody else completes or cancels the awaited future");
            }
            if (wants.use() == Finding.Use.CONNECTION) {
                assumptions.add("only the thread that took a connection of " + wants.resource() + " closes it");
            }
            if (wants.use() == Finding.Use.WORKER || wants.use() == Finding.Use.CONNECTION) {
                assumptions.add("nobody enlarges " + wants.resource());
            }
            if (wants.trace().frames().stream()
                    .limit(1)
                    .anyMatch(frame -> Frame.parse(frame).className().contains("StampedLock"))) {
                assumptions.add("only the thread that took a stamp of " + wants.resource() + " unlocks it");
            }
        }
        return List.copyOf(assumptions);
    }

    private static String tell(Finding.Edge edge, List<Finding.Edge> edges) {
        Finding.Claim wants = edge.wants();
        List<String> blockers = new ArrayList<>();
        Finding.Use how = wants.use();
        for (Finding.Edge other : edges) {
            for (Finding.Claim held : other.holds()) {
                boolean queuedAhead = held.use() == Finding.Use.QUEUE;
                boolean inTheWay = wants.use() == Finding.Use.READ ? held.use() != Finding.Use.READ : !queuedAhead;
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
