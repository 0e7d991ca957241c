package dev.snag.core.coroutine;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Records the edges of lock order that have a Mutex at either end, as nestings whose thread is the coroutine. An edge between two of
 * the JVM's locks stays its thread's: coroutines on one thread cannot deadlock on those.
 *
 * <p>Coroutines are far more numerous than threads. So once many have made one nesting, it is recorded ever more rarely, until some
 * coroutine makes a novel one, which is when it could close a cycle. That can hide a cycle, and cannot invent one.
 */
final class MutexOrder {
    private static final int ALWAYS_RECORDED = 32;
    private static final int MAX_COUNTED = 1 << 14;

    /** For each nesting, how often it has been made since the latest novelty. */
    private static final Map<Long, Count> COUNTS = new ConcurrentHashMap<>();

    /** Lost updates do no harm. */
    private static int novelties;

    private static final class Count {
        private int made;
        private int noveltiesSeen;

        synchronized boolean isDue() {
            boolean isFirstSinceNovelty = noveltiesSeen != novelties;
            noveltiesSeen = novelties;
            return ++made <= ALWAYS_RECORDED || Integer.bitCount(made) == 1 || isFirstSinceNovelty;
        }
    }

    private MutexOrder() {}

    /** The coroutine has got the Mutex by a call of {@code lock}. Under a time-out that is an attempt, like a timed {@code tryLock}. */
    static void gotMutex(Wait.ForMutex wait, ThreadState thread) {
        Coroutine coroutine = wait.waiter;
        List<Nesting.Taken> held = new ArrayList<>(coroutine.callersThreadLocks);
        coroutine.allHolds().forEach(hold -> held.add(hold.taken()));
        held.addAll(wait.threadLocks);
        Object continuation = wait.continuation.get();
        if (!held.isEmpty()
                && !wait.mutex.isSignal
                && continuation != null
                && !Continuations.isUnderOwnTimeout(continuation)) {
            Nesting.Taken wanted = new Nesting.Taken(wait.mutex.identity, false, true, wait.site, 0);
            record(coroutine, held, wanted, () -> Continuations.stackOf(continuation, wait.site), thread);
        }
    }

    /** Its thread, which holds {@code threadGates}, has got one of the JVM's locks. */
    static void gotThreadLock(
            Coroutine coroutine, List<Nesting.Taken> threadGates, Nesting.Taken wanted, ThreadState thread) {
        List<Nesting.Taken> held = new ArrayList<>(threadGates);
        coroutine.callersThreadLocks.forEach(lock -> held.add(asGate(lock)));
        coroutine.allHolds().forEach(hold -> held.add(hold.taken()));
        record(coroutine, held, wanted, () -> Stacks.full(thread), thread);
    }

    static Nesting.Taken asGate(Nesting.Taken lock) {
        return new Nesting.Taken(lock.lock(), lock.shared(), false, lock.site(), lock.place());
    }

    private static void record(
            Coroutine coroutine,
            List<Nesting.Taken> held,
            Nesting.Taken wanted,
            Supplier<Trace> stack,
            ThreadState thread) {
        held.removeIf(lock -> lock.lock() == wanted.lock());
        if (!isFollowed(coroutine, thread) || held.stream().noneMatch(Nesting.Taken::visible)) {
            return;
        }
        Scope test = coroutine.actingFor(thread);
        long key = mix(test == null ? 0 : test.id, wanted);
        for (Nesting.Taken lock : held) {
            key = mix(key, lock);
        }
        Lineage before = coroutine.history.settled();
        if (coroutine.history.isNew(key) && isDue(key)) {
            ThreadRecord actor = coroutine.record();
            int stretch = coroutine.history.addNesting(actor.id);
            Trace trace = Nestings.wantsTrace(wanted.site()) ? stack.get() : Trace.UNKNOWN;
            Nesting nesting = new Nesting(actor, stretch, before, List.copyOf(held), wanted, trace, test);
            if (Nestings.admit(nesting)) {
                Nestings.RECORDED.post(nesting);
            }
        }
    }

    private static boolean isFollowed(Coroutine coroutine, ThreadState thread) {
        return Mode.deadlocks
                && thread.controlled == null
                && !coroutine.mayHoldUnseenLocks
                && !Limit.ORDERING_LOST.reached;
    }

    private static boolean isDue(long key) {
        if (COUNTS.size() >= MAX_COUNTED) {
            COUNTS.clear();
        }
        return COUNTS.computeIfAbsent(key, novel -> {
                    novelties++;
                    return new Count();
                })
                .isDue();
    }

    private static long mix(long key, Nesting.Taken lock) {
        long way = 4L * lock.site().number + (lock.visible() ? 2 : 0) + (lock.shared() ? 1 : 0);
        return Hashes.mix(Hashes.mix(key, lock.lock().id), way);
    }
}
