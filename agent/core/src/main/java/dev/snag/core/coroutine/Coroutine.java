package dev.snag.core.coroutine;

import dev.snag.core.finding.Actor;
import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What is kept for one coroutine. It runs on one thread at a time, but may be resumed on the next before it has left the last, and
 * the watchdog reads it at any time. So its fields are volatile, and its lists are replaced and never changed.
 */
public final class Coroutine {
    private static final int MAX_HELD = 64;
    private static final AtomicLong NAMED = new AtomicLong();

    final History history = new History();

    volatile List<Mutex.Hold> holds = List.of();

    /** For {@code runBlocking}: the Mutexes and the JVM's locks that its caller holds meanwhile. */
    volatile List<Mutex.Hold> callersHolds = List.of();

    volatile List<Nesting.Taken> callersThreadLocks = List.of();

    /** Its gates are not all known, so it adds no lock order. After an attach that holds until its launch is seen. */
    volatile boolean mayHoldUnseenLocks = Mode.attached;

    volatile @Nullable Wait wait;
    volatile boolean finished;

    /** The test that its launcher worked for. */
    volatile @Nullable Scope test;

    /** The thread that launched it, or its launcher, from outside any coroutine. That thread may well be waiting for it. */
    volatile @Nullable ThreadRecord origin;

    private final WeakReference<@Nullable Object> job;
    private @Nullable ThreadRecord record;

    Coroutine(@Nullable Object job) {
        this.job = new WeakReference<>(job);
    }

    /** Whether it was collected as it waited, so that nothing can resume it. */
    public boolean isAbandoned() {
        Wait last = wait;
        return last != null && last.continuation.refersTo(null);
    }

    /** It stands for the coroutine wherever the analyses expect a thread. */
    synchronized ThreadRecord record() {
        if (record == null) {
            Object own = job.get();
            String name = own == null ? null : Continuations.nameOf(own);
            record = new ThreadRecord("coroutine" + (name == null ? "" : " " + name) + "#" + NAMED.incrementAndGet());
        }
        return record;
    }

    Actor actor(@Nullable Scope scope) {
        return Actor.of(record(), scope);
    }

    /** One that outlives tests and serves them acts for the same test as its thread. */
    @Nullable
    Scope actingFor(ThreadState thread) {
        Scope own = test;
        return own != null && own.isOpen() && own.isInnermost() ? own : Attribution.actingFor(thread);
    }

    /** Its own, and those of the callers that it blocks. */
    List<Mutex.Hold> allHolds() {
        if (callersHolds.isEmpty()) {
            return holds;
        }
        List<Mutex.Hold> all = new ArrayList<>(callersHolds);
        all.removeIf(hold -> hold.mutex.hold != hold);
        all.addAll(holds);
        return all;
    }

    synchronized void add(Mutex.Hold hold) {
        List<Mutex.Hold> more = new ArrayList<>(holds);
        if (more.size() == MAX_HELD && !more.removeIf(earlier -> earlier.mutex.isSignal)) {
            Limit.HELD_LOCKS.reach();
            mayHoldUnseenLocks = true;
        } else {
            more.add(hold);
            holds = more;
        }
    }

    synchronized void remove(Mutex.Hold hold) {
        List<Mutex.Hold> rest = new ArrayList<>(holds);
        rest.remove(hold);
        holds = rest.isEmpty() ? List.of() : rest;
    }
}
