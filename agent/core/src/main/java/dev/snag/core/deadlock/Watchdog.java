package dev.snag.core.deadlock;

import dev.snag.console.SnagMXBean;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Waiting;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.hooks.CoroutineHooks;
import dev.snag.runtime.thread.ThreadState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at the threads a few times a second, for cycles, livelocks and the hangs that have no cycle. */
public final class Watchdog {
    /** It needs two looks to see that a thread stands still, and a third to believe a deadlock. */
    public static final int LOOKS_TO_CONFIRM = 3;

    private static final long PAUSE_BETWEEN_LOOKS_MILLIS = 50;

    private final Snapshots snapshots;
    private final LockNames names;
    private final Reporter reporter;
    private final Program program;
    private final long patienceNanos;
    private final StillThreads stillThreads = new StillThreads();
    private final Cycles cycles;
    private final Livelocks livelocks;
    private final HangDetector hangs;
    private final ContentionSamples contention = new ContentionSamples();
    private final Map<Livelocks.Ring, ReportedHang> reportedRings = new HashMap<>();

    /** Null until the program uses coroutines. */
    private @Nullable MutexDeadlocks mutexes;

    public Watchdog(Snapshots snapshots, LockNames names, Reporter reporter, Program program, int stallSeconds) {
        this.snapshots = snapshots;
        this.names = names;
        this.reporter = reporter;
        this.program = program;
        this.patienceNanos = TimeUnit.SECONDS.toNanos(stallSeconds);
        this.cycles = new Cycles(names, reporter, patienceNanos);
        this.livelocks = new Livelocks(names);
        this.hangs = new HangDetector(stillThreads, reporter, patienceNanos);
    }

    /** Returns whether a deadlock or livelock has become firm, and so may stop the program. */
    public boolean check() {
        List<ThreadState> active = stillThreads.look();
        WaitGraph graph = snapshots.settled(active, stillThreads.shelf);
        contention.take(active, names, snapshots.jvm);
        HangEvidence evidence = evidence();
        boolean firm = cycles.check(graph, evidence);
        firm |= checkLivelocks(active);
        firm |= checkMutexes();
        firm |= hangs.check(evidence, explained());
        stillThreads.shelveIdle(cycles.stuck());
        return firm;
    }

    /** Whether a deadlock or livelock was there at the last look. */
    public boolean hasHang() {
        return !reportedRings.isEmpty()
                || !cycles.explained().isEmpty()
                || mutexDeadlocks().findAny().isPresent()
                || hangs.isAllAsleep();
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
        if (stuck == null) {
            lookTwice();
        }
        return hangs.waiting(occasion, stuck, evidence(), explained());
    }

    public List<Finding> presentDeadlocks() {
        return Stream.concat(Stream.concat(cycles.present(), mutexDeadlocks()), hangs.presentDeadlock())
                .collect(Collectors.toMap(Finding::id, Function.identity(), (one, same) -> one, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    public SnagMXBean.LockGraph liveGraph() {
        Set<ThreadState> deadlocked =
                Stream.concat(cycles.members(), hangs.sleepers()).collect(Collectors.toSet());
        return LiveGraph.of(snapshots, names, deadlocked, evidence());
    }

    public List<SnagMXBean.Contention> contendedLocks() {
        return contention.mostContended();
    }

    private boolean checkMutexes() {
        if (mutexes == null && CoroutineHooks.listener != null) {
            mutexes = new MutexDeadlocks(reporter, patienceNanos);
        }
        return mutexes != null && mutexes.check();
    }

    private Stream<Finding> mutexDeadlocks() {
        return mutexes == null ? Stream.empty() : mutexes.present();
    }

    /** The threads that a deadlock accounts for. */
    private Set<ThreadState> explained() {
        return mutexes == null ? cycles.explained() : mutexes.withThreadsBehind(cycles.explained());
    }

    private HangEvidence evidence() {
        return new HangEvidence(stillThreads, snapshots, names, program);
    }

    /** A livelock that has lasted is true even if chance ends it. */
    private boolean checkLivelocks(List<ThreadState> threads) {
        List<Livelocks.Ring> rings = livelocks.find(threads, System.nanoTime());
        reportedRings.forEach((ring, hang) -> {
            if (!rings.contains(ring) && hang.finding().isProvisional()) {
                hang.end();
            }
        });
        reportedRings.keySet().retainAll(rings);
        boolean firm = false;
        for (Livelocks.Ring ring : rings) {
            ReportedHang hang = reportedRings.get(ring);
            if (hang == null) {
                hang = new ReportedHang(
                        livelocks.findingOf(ring),
                        ring.streaks().keySet(),
                        patienceNanos - Livelocks.DURATION_NANOS,
                        reporter);
                reportedRings.put(ring, hang);
                firm |= !hang.finding().isProvisional();
            }
            firm |= hang.firmUpIfDue();
        }
        return firm;
    }

    /** For waits that have begun since the watchdog's last look. */
    private void lookTwice() {
        stillThreads.look();
        try {
            Thread.sleep(PAUSE_BETWEEN_LOOKS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        stillThreads.look();
    }
}
