package dev.snag.core.coroutine;

import static java.util.Objects.requireNonNull;

import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import dev.snag.core.finding.Victim;
import dev.snag.core.kinds.Assumption;
import dev.snag.core.kinds.Deadlock;
import dev.snag.runtime.code.Trace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Explains one deadlock of coroutines. */
public final class MutexFindings {
    private static final int MAX_VICTIMS = 100;

    private final Map<Coroutine, Obstacle> obstacles;

    /** Each member, with the one that it waits for. That one comes next, so that the edges read as a story. */
    private final Map<Coroutine, Coroutine> ring = new LinkedHashMap<>();

    private final Map<Mutex, String> names;

    public MutexFindings(Map<Coroutine, Obstacle> obstacles, Set<Coroutine> deadlock) {
        this.obstacles = obstacles;
        // Many children of one scope may want its owner's Mutex. One ring tells it all, and has the same id in every
        // run.
        Coroutine member = deadlock.stream()
                .min(Comparator.comparing(
                        each -> obstacleOf(each) instanceof Obstacle.Held held ? held.wait.mutex.name() : ""))
                .orElseThrow();
        while (!ring.containsKey(member)) {
            Coroutine next = obstacleOf(member).blockers().stream()
                    .filter(deadlock::contains)
                    .findFirst()
                    .orElseThrow();
            ring.put(member, next);
            member = next;
        }
        Map<Mutex, String> plain = new LinkedHashMap<>();
        for (Coroutine each : ring.keySet()) {
            if (obstacleOf(each) instanceof Obstacle.Held held) {
                plain.put(held.wait.mutex, held.wait.mutex.name());
            }
        }
        names = LockNames.distinct(plain);
    }

    /** {@code stuck} are the members, and those that wait behind them. */
    public Finding finding(Collection<Coroutine> stuck) {
        List<Edge> edges = new ArrayList<>();
        for (Coroutine member : ring.keySet()) {
            Obstacle obstacle = obstacleOf(member);
            Trace stack = obstacle.stack();
            edges.add(new Edge(member.actor(obstacle.test()), holdsOf(member, stack), wants(obstacle, stack)));
        }
        List<Assumption> assumed = new ArrayList<>();
        names.values().forEach(name -> assumed.add(new Assumption(Assumption.Premise.MUTEX, name)));
        assumed.add(new Assumption(Assumption.Premise.NO_CANCELLATION, ""));
        List<Victim> victims = stuck.stream()
                .filter(each -> !ring.containsKey(each))
                .limit(MAX_VICTIMS)
                .map(this::obstacleOf)
                .map(obstacle -> new Victim(obstacle.waiter.actor(obstacle.test()), wants(obstacle, obstacle.stack())))
                .toList();
        return Finding.of(new Deadlock(LockNames.subjectOf(names.values()), edges, List.of(), assumed))
                .withVictims(victims);
    }

    private List<Claim> holdsOf(Coroutine member, Trace stack) {
        return ring.keySet().stream()
                .filter(other -> ring.get(other) == member)
                .map(other -> obstacleOf(other) instanceof Obstacle.Held held
                        ? new Claim(nameOf(held), Use.EXCLUSIVE, Traces.withCallers(Trace.of(held.hold.site), stack))
                        : new Claim(member.record().name(), Use.TERMINATION, Trace.UNKNOWN))
                .toList();
    }

    private Claim wants(Obstacle obstacle, Trace stack) {
        if (obstacle instanceof Obstacle.Held held) {
            return new Claim(nameOf(held), Use.EXCLUSIVE, stack);
        }
        Coroutine awaited =
                ring.getOrDefault(obstacle.waiter, obstacle.blockers().get(0));
        return new Claim(awaited.record().name(), Use.TERMINATION, stack);
    }

    private String nameOf(Obstacle.Held held) {
        return names.getOrDefault(held.wait.mutex, held.wait.mutex.name());
    }

    private Obstacle obstacleOf(Coroutine coroutine) {
        return requireNonNull(obstacles.get(coroutine));
    }
}
