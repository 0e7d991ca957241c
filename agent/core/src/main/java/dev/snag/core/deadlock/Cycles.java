package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the graph's deadlocks from look to look, and reports each that it has seen unchanged twice running and has no {@link Doubts} about. */
final class Cycles {
    private static final long DOUBT_PERIOD_MILLIS = 500;
    private static final int MAX_REFUTED = 1_000;

    /** A deadlock that has been reported and is still there. */
    private record Reported(ReportedHang hang, Set<ThreadState> threads, Set<ThreadState> victims) {}

    private final LockNames names;
    private final Reporter reporter;
    private final long patienceNanos;
    private final Pace doubting = new Pace(DOUBT_PERIOD_MILLIS);

    /** The ids of the deadlocks that came to an end by themselves. The same code will do so again. */
    private final Set<String> refuted = new HashSet<>();

    /** The members of the deadlocks at the last look, with their moves. */
    private Map<ThreadState, Integer> suspects = Map.of();

    private Set<Set<ThreadState>> doubted = Set.of();
    private Map<ThreadState, Reported> reported = new HashMap<>();
    private Set<ThreadState> stuck = Set.of();
    private Set<ThreadState> explained = Set.of();

    Cycles(LockNames names, Reporter reporter, long patienceNanos) {
        this.names = names;
        this.reporter = reporter;
        this.patienceNanos = patienceNanos;
    }

    /** Returns whether a deadlock has become firm. */
    boolean check(WaitGraph graph, HangEvidence evidence) {
        List<Set<ThreadState>> deadlocks = graph.deadlocks();
        Set<ThreadState> deadlocked = deadlocks.stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<Object> nodes = deadlocks.isEmpty() ? Set.of() : graph.stuck();
        Set<Set<ThreadState>> doubtedBefore = doubted;
        doubted = doubtedAmong(deadlocks, deadlocked, graph, evidence);
        explained = new HashSet<>();
        Map<ThreadState, Reported> stillThere = new HashMap<>();
        boolean firm = false;
        for (Set<ThreadState> deadlock : deadlocks) {
            Reported known = reportOf(deadlock);
            if (doubted.contains(deadlock)) {
                if (known != null) {
                    known.hang.withdraw();
                    reported.keySet().removeAll(known.threads);
                }
                continue;
            }
            Set<ThreadState> victims = graph.victimsOf(deadlock, nodes, deadlocked);
            explained.addAll(deadlock);
            explained.addAll(victims);
            // A doubt also goes when its rescuer has just done its work, and then the next look shows no cycle.
            if (known != null || (isConfirmed(deadlock, graph) && !doubtedBefore.contains(deadlock))) {
                Reported current = report(graph, deadlock, victims, known);
                deadlock.forEach(thread -> stillThere.put(thread, current));
                firm |= known == null ? !current.hang.finding().isProvisional() : current.hang.firmUpIfDue();
            }
        }
        suspects = deadlocked.stream()
                .collect(Collectors.toMap(Function.identity(), thread -> graph.viewOf(thread).moves));
        keepOrEnd(stillThere, graph);
        explained.addAll(reported.keySet());
        stuck = Stream.concat(WaitGraph.threadsAmong(nodes).stream(), explained.stream())
                .collect(Collectors.toSet());
        return firm;
    }

    /** The threads that were in or behind a cycle at the last look. */
    Set<ThreadState> stuck() {
        return stuck;
    }

    /** Those of them that a deadlock accounts for, reported yet or not. The rest may make a stall. */
    Set<ThreadState> explained() {
        return explained;
    }

    Stream<ThreadState> members() {
        return reported.keySet().stream();
    }

    Stream<Finding> present() {
        return reported.values().stream().map(each -> each.hang.finding());
    }

    /** A cycle is judged when it is new, from time to time while it is in doubt, and once more before it may stop anything. */
    private Set<Set<ThreadState>> doubtedAmong(
            List<Set<ThreadState>> deadlocks, Set<ThreadState> deadlocked, WaitGraph graph, HangEvidence evidence) {
        Set<Set<ThreadState>> found = new HashSet<>();
        Doubts doubts = null;
        for (Set<ThreadState> deadlock : deadlocks) {
            Reported known = reportOf(deadlock);
            if (graph.isProof(deadlock) || (known != null && !known.hang.isDue())) {
                continue;
            }
            if (doubted.contains(deadlock) && !doubting.isDue()) {
                found.add(deadlock);
                continue;
            }
            doubts = doubts != null ? doubts : new Doubts(graph, deadlocked, evidence);
            if (doubts.about(deadlock)
                    || (!refuted.isEmpty()
                            && refuted.contains(explain(graph, deadlock).formerId()))) {
                found.add(deadlock);
            }
        }
        if (doubts != null) {
            doubting.pauseAfter(LiveThreads.count());
        }
        return found;
    }

    private boolean isConfirmed(Set<ThreadState> deadlock, WaitGraph graph) {
        return deadlock.stream().allMatch(thread -> Objects.equals(suspects.get(thread), graph.viewOf(thread).moves));
    }

    private @Nullable Reported reportOf(Set<ThreadState> deadlock) {
        return deadlock.stream()
                .map(reported::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Finding explain(WaitGraph graph, Set<ThreadState> deadlock) {
        return new DeadlockFindings(graph, deadlock, names).finding();
    }

    private Reported report(
            WaitGraph graph, Set<ThreadState> deadlock, Set<ThreadState> victims, @Nullable Reported known) {
        if (known != null && known.threads.equals(deadlock) && known.victims.equals(victims)) {
            return known;
        }
        DeadlockFindings explanation = new DeadlockFindings(graph, deadlock, names);
        Finding finding =
                known != null && known.threads.equals(deadlock) ? known.hang.finding() : explanation.finding();
        finding = finding.withVictims(explanation.victims(victims));
        if (known != null) {
            known.hang.update(finding);
            return new Reported(known.hang, deadlock, victims);
        }
        return new Reported(
                new ReportedHang(reporter.withUnusedId(finding), deadlock, patienceNanos, reporter), deadlock, victims);
    }

    private void keepOrEnd(Map<ThreadState, Reported> stillThere, WaitGraph graph) {
        // A thread that stirs without getting out, as a timed wait does, is still in the same deadlock.
        reported.forEach((thread, deadlock) -> {
            if (graph.findWait(thread) != null) {
                stillThere.putIfAbsent(thread, deadlock);
            }
        });
        Set<ReportedHang> over = reported.values().stream().map(Reported::hang).collect(Collectors.toSet());
        stillThere.values().forEach(each -> over.remove(each.hang));
        for (ReportedHang hang : over) {
            if (hang.end() && refuted.size() < MAX_REFUTED) {
                refuted.add(Finding.baseOf(hang.finding().formerId()));
            }
        }
        reported = stillThere;
    }
}
