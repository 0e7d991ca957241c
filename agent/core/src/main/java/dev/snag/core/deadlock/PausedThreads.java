package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.party.EndedThreads;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the deadlocks among threads that the scheduler holds still. One look is proof, since none of them can move. */
public final class PausedThreads {
    private final Snapshots snapshots;
    private final LockNames names;

    public PausedThreads(Instrumentation instrumentation, LockNames names) {
        this.snapshots = new Snapshots(instrumentation);
        this.names = names;
    }

    /**
     * Says what some threads wait for, who holds it, and what has become of those who might have ended the wait.
     *
     * @param all the threads of the schedule, also those that have ended
     * @return null if none of {@code stuck} waits for more than its next task
     */
    public @Nullable Finding sleepOf(Set<ThreadState> stuck, List<ThreadState> all) {
        all.stream()
                .filter(thread -> thread.hasEnded() && !PartyLog.of(thread).ended)
                .forEach(EndedThreads::add);
        StillThreads still = new StillThreads();
        still.lookAtPaused(all);
        HangFindings findings = HangFindings.ofSleepers(
                new HangEvidence(still, snapshots, names, Program.UNKNOWN),
                still.matching(each -> stuck.contains(each.thread)));
        return findings.waiters().isEmpty() ? null : findings.stall(false);
    }

    /** Null if there is none. */
    public @Nullable Finding deadlockAmong(List<ThreadState> threads) {
        WaitGraph graph = snapshots.paused(threads);
        List<Set<ThreadState>> deadlocks = graph.deadlocks();
        if (deadlocks.isEmpty()) {
            return null;
        }
        Set<ThreadState> deadlocked = deadlocks.stream().flatMap(Set::stream).collect(Collectors.toSet());
        DeadlockFindings explained = new DeadlockFindings(graph, deadlocks.get(0), names);
        return explained
                .finding()
                .withVictims(explained.victims(graph.victimsOf(deadlocks.get(0), graph.stuck(), deadlocked)));
    }
}
