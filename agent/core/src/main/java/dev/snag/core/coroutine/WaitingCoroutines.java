package dev.snag.core.coroutine;

import dev.snag.runtime.Limit;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells which coroutines are held up by which. One that wants a Mutex waits for its holder. That holder may want a Mutex in turn, or
 * wait for a job to end: in {@code join}, {@code await} or {@code runBlocking}, or at the end of a scope. It then waits for each
 * coroutine in that job.
 *
 * <p>The coroutines run on while they are read, so only what two looks in a row agree on is true.
 */
public final class WaitingCoroutines {
    private static final Set<Wait.ForMutex> WAITS = ConcurrentHashMap.newKeySet();

    private WaitingCoroutines() {}

    /** Leaves out the waits that will end by themselves, and those for a holder that is not held up. */
    public static Map<Coroutine, Obstacle> look() {
        WAITS.removeIf(wait -> !wait.lasts() || wait.continuation.refersTo(null));
        Map<Coroutine, Obstacle> obstacles = new LinkedHashMap<>();
        if (Limit.COROUTINES_LOST.reached) {
            return obstacles;
        }
        addJoiners(obstacles);
        for (Wait.ForMutex wait : WAITS) {
            Mutex.Hold hold = wait.mutex.hold;
            boolean isHeldUp =
                    hold != null && (hold.holder.wait instanceof Wait.ForMutex || obstacles.containsKey(hold.holder));
            if (hold != null
                    && isHeldUp
                    && !wait.mutex.isSignal
                    && isEndless(wait.continuation.get())
                    && wait.lasts()) {
                obstacles.put(wait.waiter, new Obstacle.Held(wait, hold));
            }
        }
        return obstacles;
    }

    static void add(Wait.ForMutex wait) {
        WAITS.add(wait);
    }

    static void remove(Wait.ForMutex wait) {
        WAITS.remove(wait);
    }

    /** Adds the holders that wait for a job in which some coroutine wants a Mutex. */
    private static void addJoiners(Map<Coroutine, Obstacle> obstacles) {
        IdentityHashMap<Object, Wait.ForJob> joins = new IdentityHashMap<>();
        for (Wait.ForMutex wait : WAITS) {
            Mutex.Hold hold = wait.mutex.hold;
            if (hold != null && hold.holder.wait instanceof Wait.ForJob join) {
                joins.put(join.job.get(), join);
            }
        }
        for (Wait.ForMutex wait : WAITS) {
            Object continuation = wait.continuation.get();
            Object job = continuation == null ? null : Continuations.innermostJob(continuation);
            for (; job != null; job = Shape.parentOf(job)) {
                Wait.ForJob join = joins.isEmpty() ? null : joins.get(job);
                if (join != null && isEndless(join.continuation.get())) {
                    addMember(wait, join.waiter, join.continuation.get(), obstacles);
                }
                Coroutine owner =
                        Shape.of(job).isScope && Shape.awaitsChildren(job) ? Continuations.ownerOf(job) : null;
                if (owner != null && !owner.holds.isEmpty() && isEndless(job)) {
                    addMember(wait, owner, job, obstacles);
                }
            }
        }
    }

    private static void addMember(
            Wait.ForMutex member, Coroutine joiner, @Nullable Object continuation, Map<Coroutine, Obstacle> obstacles) {
        if (continuation != null
                && obstacles.computeIfAbsent(joiner, key -> new Obstacle.Unfinished(joiner, continuation))
                        instanceof Obstacle.Unfinished unfinished) {
            unfinished.members.put(member.waiter, member);
        }
    }

    /** Whether no time-out will end a wait at this continuation, and no cancellation is about to. */
    private static boolean isEndless(@Nullable Object continuation) {
        Object job = continuation == null ? null : Continuations.innermostJob(continuation);
        for (; job != null; job = Shape.parentOf(job)) {
            if (Shape.of(job).isTimeout || Shape.isCancelled(job)) {
                return false;
            }
        }
        return continuation != null;
    }
}
