package dev.snag.core.deadlock;

import dev.snag.console.SnagMXBean;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Waiting;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.ThreadState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at the threads a few times a second, and reports a deadlock that it has seen unchanged twice running. */
public final class Watchdog {
    /** It needs two looks to see that a thread stands still, and a third to believe a deadlock. */
    public static final int LOOKS_TO_CONFIRM = 3;

    private static final int MAX_WITH_ONE_ID = 100;

    /** A deadlock that has been reported and is still there. */
    private record Reported(Finding finding, Set<ThreadState> threads, Set<ThreadState> victims) {}

    private final Snapshots snapshots;
    private final LockNames names;
    private final Reporter reporter;
    private final Livelocks livelocks;
    private final HangDetector hangs;
    private final ContentionSamples contention = new ContentionSamples();
    private Map<ThreadState, Integer> suspects = Map.of();

    /** The threads that were in or behind a deadlock at the last look. */
    private Set<ThreadState> stuckThreads = Set.of();

    private Map<ThreadState, Reported> reported = new HashMap<>();

    public Watchdog(Snapshots snapshots, LockNames names, Reporter reporter, int stallSeconds) {
        this.snapshots = snapshots;
        this.names = names;
        this.reporter = reporter;
        this.livelocks = new Livelocks(names);
        this.hangs = new HangDetector(snapshots, names, reporter, this::unusedId, stallSeconds);
    }

    /** Returns whether it found a new deadlock or livelock. */
    public boolean check() {
        WaitGraph graph = snapshots.settled();
        contention.take(graph.snapshot.all, names, snapshots.jvm);
        List<Set<ThreadState>> deadlocks = graph.deadlocks();
        Set<ThreadState> deadlocked = deadlocks.stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<Object> stuck = deadlocks.isEmpty() ? Set.of() : graph.stuck();
        Map<ThreadState, Reported> stillThere = new HashMap<>();
        boolean found = false;
        for (Set<ThreadState> deadlock : deadlocks) {
            Reported known = deadlock.stream()
                    .map(reported::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (known != null
                    || deadlock.stream()
                            .allMatch(thread -> Objects.equals(suspects.get(thread), graph.viewOf(thread).moves))) {
                Reported current = report(graph, deadlock, graph.victimsOf(deadlock, stuck, deadlocked), known);
                deadlock.forEach(thread -> stillThere.put(thread, current));
                found |= known == null;
            }
        }
        suspects = deadlocked.stream()
                .collect(Collectors.toMap(Function.identity(), thread -> graph.viewOf(thread).moves));
        // A thread that stirs without getting out, as a timed wait does, is still in the same deadlock.
        reported.forEach((thread, deadlock) -> {
            if (graph.snapshot.waiting.containsKey(thread)) {
                stillThere.putIfAbsent(thread, deadlock);
            }
        });
        reported = stillThere;
        for (Finding livelock : livelocks.find(graph.snapshot.all, System.nanoTime())) {
            reporter.add(livelock);
            found = true;
        }
        stuckThreads = Stream.concat(WaitGraph.threadsAmong(stuck).stream(), reported.keySet().stream())
                .collect(Collectors.toSet());
        return hangs.check(graph.snapshot.all, stuckThreads) || found;
    }

    /** Marks the stalls whose threads have moved on since the last look. */
    public void endStalls() {
        hangs.endStalls();
    }

    public List<Finding> presentStalls() {
        return hangs.presentStalls();
    }

    /**
     * The threads that wait in the middle of work with no finding to explain it, or null if there are none.
     *
     * @param stuck a thread that is known to be stuck, whatever it waits for
     */
    public @Nullable Waiting waiting(String occasion, @Nullable Thread stuck) {
        return hangs.waiting(occasion, stuck, stuckThreads);
    }

    public List<Finding> presentDeadlocks() {
        return Stream.concat(reported.values().stream().map(Reported::finding), hangs.presentDeadlock())
                .collect(Collectors.toMap(Finding::id, Function.identity(), (one, same) -> one, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    public SnagMXBean.LockGraph liveGraph() {
        Set<ThreadState> deadlocked =
                Stream.concat(reported.keySet().stream(), hangs.sleepers()).collect(Collectors.toSet());
        return LiveGraph.of(snapshots, names, deadlocked, hangs.evidence());
    }

    public List<SnagMXBean.Contention> contendedLocks() {
        return contention.mostContended();
    }

    private Reported report(
            WaitGraph graph, Set<ThreadState> deadlock, Set<ThreadState> victims, @Nullable Reported known) {
        if (known != null && known.threads.equals(deadlock) && known.victims.equals(victims)) {
            return known;
        }
        DeadlockFindings explained = new DeadlockFindings(graph, deadlock, names);
        Finding finding = known != null && known.threads.equals(deadlock) ? known.finding : explained.finding();
        finding = finding.withId(known != null ? known.finding.id() : unusedId(finding.id()))
                .withVictims(explained.victims(victims));
        if (known == null) {
            reporter.add(finding);
        } else {
            reporter.update(finding);
        }
        return new Reported(finding, deadlock, victims);
    }

    /** A later deadlock in the same code is a new finding too. */
    private String unusedId(String id) {
        String unused = id;
        for (int number = 2; reporter.has(unused) && number <= MAX_WITH_ONE_ID; number++) {
            unused = id + "-" + number;
        }
        if (reporter.has(unused)) {
            Limit.REPEATED_DEADLOCKS.reach();
        }
        return unused;
    }
}
