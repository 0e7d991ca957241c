package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The waiting virtual threads that the watchdog has stopped looking at, so that very many idle ones cost nothing. A thread
 * leaves the shelf when it is next mounted.
 *
 * <p>None of them holds or wants a lock, holds a permit or a connection, or serves a pool. So it can be in a cycle only if
 * another thread waits for its end or for its future, and a snapshot fetches it by that.
 */
final class Shelf {
    /** Reading a stack takes some tens of microseconds. */
    private static final long NANOS_PER_STACK = TimeUnit.MILLISECONDS.toNanos(20);

    private static final int MAX_STACKS_AT_ONCE = 2_000;

    private record Shelved(StillThread still, List<Object> futures) {}

    private final Map<ThreadState, Shelved> threads = new HashMap<>();
    private final IdentityHashMap<Object, ThreadState> byFuture = new IdentityHashMap<>();

    /** Those whose wait has yet to be read, and those whose wait may be a stall, each by when it came. */
    private final TreeSet<StillThread> unread = new TreeSet<>(StillThread.LATEST_FIRST);

    private final TreeSet<StillThread> mayStall = new TreeSet<>(StillThread.LATEST_FIRST);
    private long readNanos = System.nanoTime();

    /** Returns whether the thread is fit for the shelf, and so is on it now. */
    boolean take(StillThread still) {
        ThreadState thread = still.thread;
        if (!isFit(still)) {
            return false;
        }
        List<Object> futures = thread.activity.work().stream()
                .flatMap(future -> Futures.withDependents(future).stream())
                .toList();
        futures.forEach(future -> byFuture.put(future, thread));
        threads.put(thread, new Shelved(still, futures));
        if (!WaitPoint.plainlyAwaitsMessage(thread)) {
            unread.add(still);
        }
        LiveThreads.shelve(thread);
        if (!still.lasts()) {
            LiveThreads.stir(thread);
        }
        return true;
    }

    void releaseStirred() {
        for (ThreadState thread : LiveThreads.takeStirred()) {
            Shelved shelved = threads.remove(thread);
            if (shelved != null) {
                shelved.futures.forEach(byFuture::remove);
                unread.remove(shelved.still);
                mayStall.remove(shelved.still);
            }
        }
    }

    boolean isEmpty() {
        return threads.isEmpty();
    }

    Stream<StillThread> all() {
        return threads.values().stream().map(Shelved::still);
    }

    @Nullable
    StillThread get(ThreadState thread) {
        Shelved shelved = threads.get(thread);
        return shelved == null ? null : shelved.still;
    }

    /** The shelved thread that is, or computes, what another waits for. */
    @Nullable
    ThreadState providerOf(Object awaited) {
        ThreadState thread = awaited instanceof Thread joined ? Threads.find(joined) : byFuture.get(awaited);
        return thread != null && threads.containsKey(thread) ? thread : null;
    }

    /** Those whose wait may be a stall, the latest first. Each call reads a few more of the waits. */
    Stream<StillThread> mayStall() {
        long now = System.nanoTime();
        long stacks = Math.min((now - readNanos) / NANOS_PER_STACK, MAX_STACKS_AT_ONCE);
        readNanos = now;
        for (int i = 0; i < stacks && !unread.isEmpty(); i++) {
            StillThread still = requireNonNull(unread.pollFirst());
            if (still.point().kind().mayStall() && still.isEndless()) {
                mayStall.add(still);
            }
            still.point().dropStack();
        }
        return mayStall.stream();
    }

    private static boolean isFit(StillThread still) {
        ThreadState thread = still.thread;
        HeldLocks locks = HeldLocks.of(thread);
        PartyLog log = PartyLog.of(thread);
        return thread.record.virtual
                && still.state != Thread.State.BLOCKED
                && CarrierWaits.carrierOf(thread) == null
                && locks.size() == (locks.suspended == null ? 0 : 1)
                && !locks.holdsPermits()
                && (locks.suspended != null || !UnmountedInitWaits.isInWait(thread))
                && log.loans == 0
                && log.borrowingFrom == null
                && thread.activity.pool == null
                && !thread.activity.isInitializing();
    }
}
