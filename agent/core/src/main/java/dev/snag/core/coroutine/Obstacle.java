package dev.snag.core.coroutine;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Why a coroutine could not go on at one look. It keeps the continuation alive, so it must not outlast the look. */
public abstract sealed class Obstacle {
    final Coroutine waiter;

    private Obstacle(Coroutine waiter) {
        this.waiter = waiter;
    }

    /** It waits for all of them. */
    public abstract List<Coroutine> blockers();

    /** Equal between two looks only if the wait has lasted from the one to the other. It refers to nothing of the application's. */
    public abstract Object mark();

    /** Those that were launched under the Mutex that it wants, and have not finished. One of them may be meant to unlock it. */
    public abstract List<Coroutine> rescuers();

    /** The thread that is probably waiting for this coroutine, unless its test is over. */
    public final @Nullable ThreadState threadBehind() {
        ThreadRecord origin = waiter.origin;
        Scope test = test();
        return origin == null || (test != null && !test.isOpen()) ? null : origin.state();
    }

    abstract @Nullable Scope test();

    abstract Trace stack();

    /** Another coroutine, or the same, holds the Mutex. */
    static final class Held extends Obstacle {
        final Wait.ForMutex wait;
        final Mutex.Hold hold;

        Held(Wait.ForMutex wait, Mutex.Hold hold) {
            super(wait.waiter);
            this.wait = wait;
            this.hold = hold;
        }

        @Override
        public List<Coroutine> blockers() {
            return List.of(hold.holder);
        }

        @Override
        public Object mark() {
            return List.of(wait, hold);
        }

        @Override
        public List<Coroutine> rescuers() {
            return hold.launched.stream().filter(child -> !child.finished).toList();
        }

        @Override
        @Nullable
        Scope test() {
            return wait.test;
        }

        @Override
        Trace stack() {
            Object continuation = wait.continuation.get();
            return continuation == null ? Trace.of(wait.site) : Continuations.stackOf(continuation, wait.site);
        }
    }

    /** A job has not ended, because coroutines in it want a Mutex. */
    static final class Unfinished extends Obstacle {
        final Map<Coroutine, Wait.ForMutex> members = new LinkedHashMap<>();
        private final Object continuation;

        Unfinished(Coroutine waiter, Object continuation) {
            super(waiter);
            this.continuation = continuation;
        }

        @Override
        public List<Coroutine> blockers() {
            return List.copyOf(members.keySet());
        }

        /** The job cannot end while its members' waits last, and those have their own marks. */
        @Override
        public Object mark() {
            return waiter;
        }

        @Override
        public List<Coroutine> rescuers() {
            return List.of();
        }

        @Override
        @Nullable
        Scope test() {
            return members.values().iterator().next().test;
        }

        @Override
        Trace stack() {
            return Continuations.stackOf(continuation, LockSite.get(Sites.UNKNOWN));
        }
    }
}
