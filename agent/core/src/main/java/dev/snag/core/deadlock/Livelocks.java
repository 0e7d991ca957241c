package dev.snag.core.deadlock;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Livelock;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.FailedTries;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Finds rings of threads whose {@code tryLock} calls have failed for five seconds on locks held within the ring. */
final class Livelocks {
    static final long DURATION_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** A thread that has not failed for this long, and is not trying now, has given up. */
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final LockNames names;

    /** It equals another for as long as none of its threads succeeds. */
    record Ring(Map<ThreadState, FailedTries.Streak> streaks) {}

    Livelocks(LockNames names) {
        this.names = names;
    }

    List<Ring> find(List<ThreadState> threads, long nowNanos) {
        Map<Long, ThreadState> failing = new TreeMap<>();
        Map<Long, FailedTries.Streak> streaks = new HashMap<>();
        Map<Long, Reduction.Need<Long>> needs = new HashMap<>();
        for (ThreadState thread : threads) {
            FailedTries.Streak streak = longStreak(thread, nowNanos);
            if (streak != null) {
                failing.put(thread.record.id, thread);
                streaks.put(thread.record.id, streak);
                // One holder from outside the ring explains the failures as plain contention.
                needs.put(
                        thread.record.id,
                        new Reduction.Need<>(
                                true, Arrays.stream(streak.holders).boxed().toList()));
            }
        }
        List<Ring> rings = new ArrayList<>();
        for (Set<Long> ring : needs.isEmpty() ? List.<Set<Long>>of() : Reduction.deadlocks(needs)) {
            Map<ThreadState, FailedTries.Streak> members = new LinkedHashMap<>();
            new TreeSet<>(ring).forEach(id -> members.put(failing.get(id), streaks.get(id)));
            rings.add(new Ring(members));
        }
        return rings;
    }

    private static FailedTries.@Nullable Streak longStreak(ThreadState thread, long nowNanos) {
        HeldLocks locks = HeldLocks.of(thread);
        FailedTries tries = locks.failedTries;
        if (tries == null) {
            return null;
        }
        Hold top = locks.get(locks.size() - 1);
        for (FailedTries.Streak streak : tries.streaks()) {
            boolean trying = top != null && top.lock == streak.lock && top.status() == Hold.Status.TRIED;
            if (streak.latestNanos - streak.firstNanos >= DURATION_NANOS
                    && (trying || nowNanos - streak.latestNanos < PAUSE_NANOS)) {
                return streak;
            }
        }
        return null;
    }

    Finding findingOf(Ring members) {
        Map<ThreadState, FailedTries.Streak> ring = members.streaks;
        Map<LockState, String> plain = new LinkedHashMap<>();
        ring.values().forEach(streak -> plain.put(streak.lock, names.of(streak.lock.label)));
        Map<LockState, String> locks = LockNames.distinct(plain);
        List<Edge> edges = new ArrayList<>();

        ring.forEach((thread, streak) -> {
            List<Claim> holds = ring.values().stream()
                    .filter(other -> Arrays.stream(other.holders).anyMatch(holder -> holder == thread.record.id))
                    .map(other -> new Claim(String.valueOf(locks.get(other.lock)), Use.EXCLUSIVE, Trace.UNKNOWN))
                    .distinct()
                    .toList();
            Use use = Use.ofLock(streak.lock.label.hasModes(), streak.shared);
            Trace trace = Hold.trace(streak.site, streak.place);
            edges.add(new Edge(
                    Actor.of(thread.record), holds, new Claim(String.valueOf(locks.get(streak.lock)), use, trace)));
        });
        return Finding.of(new Livelock(LockNames.subjectOf(locks.values()), edges));
    }
}
