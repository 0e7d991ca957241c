package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.core.coroutine.Coroutine;
import dev.snag.core.coroutine.MutexFindings;
import dev.snag.core.coroutine.Obstacle;
import dev.snag.core.coroutine.WaitingCoroutines;
import dev.snag.core.finding.Finding;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows the deadlocks of coroutines from look to look. Only a wait that is unchanged since the last look enters the graph, so all in
 * it held at one moment. None is a proof, since any coroutine may unlock a Mutex or cancel a waiter.
 */
final class MutexDeadlocks {
    private static final int MAX_REFUTED = 1_000;

    /** A deadlock that has been reported and is still there. {@code stuck} counts its victims too. */
    private record Reported(ReportedHang hang, Set<Coroutine> members, int stuck) {}

    private final Reporter reporter;
    private final long patienceNanos;

    /** The ids of the deadlocks that came to an end by themselves. The same code will do so again. */
    private final Set<String> refuted = new HashSet<>();

    private Map<Coroutine, Object> marks = Map.of();
    private List<Reported> reported = List.of();
    private Set<ThreadState> threadsBehind = Set.of();

    MutexDeadlocks(Reporter reporter, long patienceNanos) {
        this.reporter = reporter;
        this.patienceNanos = patienceNanos;
    }

    /** Returns whether a deadlock has become firm. */
    boolean check() {
        Map<Coroutine, Obstacle> obstacles = WaitingCoroutines.look();
        Map<Coroutine, Reduction.Need<Coroutine>> needs = unchangedAmong(obstacles);
        Set<Coroutine> stuck = Reduction.stuck(needs);
        List<Reported> over = new ArrayList<>(reported);
        reported = new ArrayList<>();
        threadsBehind = new HashSet<>();
        boolean firm = false;
        for (Set<Coroutine> deadlock : Reduction.deadlocks(needs)) {
            Reported known = over.stream()
                    .filter(each -> !Collections.disjoint(each.members, deadlock))
                    .findFirst()
                    .orElse(null);
            List<Obstacle> own = deadlock.stream()
                    .map(member -> requireNonNull(obstacles.get(member)))
                    .toList();
            if (!own.stream().allMatch(obstacle -> stuck.containsAll(obstacle.rescuers()))) {
                continue;
            }
            Set<Coroutine> all = new HashSet<>(Reduction.behind(needs, stuck, deadlock));
            all.addAll(deadlock);
            Set<ThreadState> threads = own.stream()
                    .map(Obstacle::threadBehind)
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
            ReportedHang hang;
            if (known != null) {
                over.remove(known);
                hang = known.hang;
                if (known.stuck != all.size()) {
                    hang.update(new MutexFindings(obstacles, deadlock).finding(all));
                }
                firm |= hang.firmUpIfDue();
            } else {
                Finding finding = new MutexFindings(obstacles, deadlock).finding(all);
                if (refuted.contains(finding.formerId())) {
                    continue;
                }
                hang = new ReportedHang(reporter.withUnusedId(finding), threads, patienceNanos, reporter);
                firm |= !hang.finding().isProvisional();
            }
            reported.add(new Reported(hang, deadlock, all.size()));
            threadsBehind.addAll(threads);
        }
        for (Reported gone : over) {
            if (gone.members.stream().noneMatch(Coroutine::isAbandoned)) {
                end(gone);
            } else if (gone.hang.firmUpIfDue()) {
                firm = true;
            } else if (gone.hang.finding().isProvisional()) {
                reported.add(gone);
            }
        }
        return firm;
    }

    Stream<Finding> present() {
        return reported.stream().map(each -> each.hang.finding());
    }

    /** Adds the threads that wait for deadlocked coroutines, so that their hang is not reported a second time. */
    Set<ThreadState> withThreadsBehind(Set<ThreadState> explained) {
        return threadsBehind.isEmpty()
                ? explained
                : Stream.concat(explained.stream(), threadsBehind.stream()).collect(Collectors.toSet());
    }

    private Map<Coroutine, Reduction.Need<Coroutine>> unchangedAmong(Map<Coroutine, Obstacle> obstacles) {
        Map<Coroutine, Object> before = marks;
        marks = new HashMap<>();
        Map<Coroutine, Reduction.Need<Coroutine>> needs = new LinkedHashMap<>();
        obstacles.forEach((coroutine, obstacle) -> {
            Object mark = obstacle.mark();
            marks.put(coroutine, mark);
            if (mark.equals(before.get(coroutine))) {
                needs.put(coroutine, new Reduction.Need<>(false, obstacle.blockers()));
            }
        });
        return needs;
    }

    private void end(Reported over) {
        if (over.hang.end() && refuted.size() < MAX_REFUTED) {
            refuted.add(Finding.baseOf(over.hang.finding().formerId()));
        }
    }
}
