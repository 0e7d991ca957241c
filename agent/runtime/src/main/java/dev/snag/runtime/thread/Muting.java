package dev.snag.runtime.thread;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * A piece of Snag's own work on one of the application's threads, during which hooks do nothing. Its synchronisation must order
 * nothing for the application, and its calls into the JDK must not come back into the hooks.
 *
 * <p>The work is a subclass, and not a pair of calls, because unmuting must not fail: on a full stack a call could, and the thread
 * would go unwatched for good.
 */
public abstract class Muting<T extends @Nullable Object> {
    protected abstract T work();

    /** Does the work with the present thread muted. */
    public final T on(ThreadState thread) {
        return with(true, thread);
    }

    /** The reverse, for the application's own code when Snag calls it. */
    public final T liftedOn(ThreadState thread) {
        return with(false, thread);
    }

    /** For a thread that is not the application's, has ended, or has been given up. */
    public static void forGood(ThreadState thread) {
        thread.muted = true;
    }

    /**
     * For the scheduler alone, where a thread is muted in one method and goes on in another. An explored thread does not outlive its
     * schedule, so a failure to unmute it loses only that.
     */
    public static void set(ThreadState thread, boolean muted) {
        thread.muted = muted;
    }

    @DontInline
    private T with(boolean muted, ThreadState thread) {
        boolean before = thread.muted;
        thread.muted = muted;
        try {
            return work();
        } finally {
            thread.muted = before;
        }
    }
}
