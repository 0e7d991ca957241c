package dev.snag.core.coroutine;

import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.thread.Scope;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call that may suspend a coroutine, and lasts until that is resumed. It keeps nothing of the application's alive. */
abstract sealed class Wait {
    final Coroutine waiter;
    final WeakReference<Object> continuation;

    private Wait(Coroutine waiter, Object continuation) {
        this.waiter = waiter;
        this.continuation = new WeakReference<>(continuation);
    }

    final boolean lasts() {
        return waiter.wait == this;
    }

    /** A call of {@code lock}. */
    static final class ForMutex extends Wait {
        final Mutex mutex;
        final LockSite site;
        final @Nullable Scope test;

        /** The JVM's locks that the thread held at the call. */
        final List<Nesting.Taken> threadLocks;

        ForMutex(
                Coroutine waiter,
                Object continuation,
                Mutex mutex,
                LockSite site,
                @Nullable Scope test,
                List<Nesting.Taken> threadLocks) {
            super(waiter, continuation);
            this.mutex = mutex;
            this.site = site;
            this.test = test;
            this.threadLocks = threadLocks;
        }
    }

    /** A call of {@code join}, {@code await} or {@code runBlocking}. The last has the job itself for its continuation. */
    static final class ForJob extends Wait {
        final WeakReference<Object> job;

        ForJob(Coroutine waiter, Object continuation, Object job) {
            super(waiter, continuation);
            this.job = new WeakReference<>(job);
        }
    }
}
