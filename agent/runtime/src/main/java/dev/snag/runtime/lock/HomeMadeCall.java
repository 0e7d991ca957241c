package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * A running call to an annotated method of a home-made lock.
 *
 * <p>Such a method may take other locks inside, so its own hold is pushed only when it returns. Until then, a call that
 * waits is what its thread {@linkplain Activity#awaited awaits}. Of nested calls on one lock, as when {@code lock} loops
 * over {@code tryLock}, only the outermost counts.
 */
public final class HomeMadeCall {
    public static final int ACQUIRES = 1;
    public static final int SHARED = 2;
    public static final int WAITS = 4;
    public static final int REENTRANT = 8;

    public final Object lock;
    public final LockState state;
    public final int site;

    /** The site of the annotated method itself. */
    public final int method;

    private final int flags;

    private final long context;
    private final @Nullable HomeMadeCall outer;
    private @Nullable Object awaitedBefore;
    private int nestedCalls;

    private HomeMadeCall(Object lock, int flags, int method, ThreadState thread, long context, int site) {
        this.lock = lock;
        this.state = LockState.ofHomeMade(lock, thread, site);
        this.flags = flags;
        this.method = method;
        this.site = site;
        this.context = context;
        this.outer = HeldLocks.of(thread).homeMadeCall;
    }

    /** At the start of the method, whose own site stands in if the caller left no word. Throws only to refuse. */
    public static void enter(Object lock, int flags, ThreadState thread, long context, int site) {
        try {
            HeldLocks locks = HeldLocks.of(thread);
            int caller = locks.lockSite;
            locks.lockSite = Sites.UNKNOWN;
            if (thread.muted) {
                return;
            }
            HomeMadeCall running = locks.homeMadeCall;
            if (running != null && running.lock == lock) {
                running.nestedCalls++;
            } else if (caller == Sites.UNKNOWN) {
                new HomeMadeCall(lock, flags, site, thread, context, site).begin(thread);
            } else {
                new HomeMadeCall(lock, flags, site, thread, locks.lockContext, caller).begin(thread);
            }
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }

    /** However the method ends. */
    public static void exit(boolean succeeded, ThreadState thread) {
        try {
            HeldLocks locks = HeldLocks.of(thread);
            HomeMadeCall call = thread.muted ? null : locks.homeMadeCall;
            if (call != null && call.nestedCalls-- == 0) {
                locks.homeMadeCall = call.outer;
                call.end(succeeded, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
            thread.abandon();
        }
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private void begin(ThreadState thread) {
        LockLabel label = state.label;
        if (!label.homeMade) {
            label.homeMade = true;
        }
        if (has(SHARED) && !label.sharedUse) {
            label.sharedUse = true;
        }
        if (has(WAITS)) {
            awaitedBefore = thread.activity.await(this);
            if (Refusal.referee != null) {
                consultReferee(thread);
            }
        } else if (!has(ACQUIRES) && !Acquisitions.unlock(lock, has(SHARED), thread)) {
            state.handedOff = true;
        }
        HeldLocks.of(thread).homeMadeCall = this;
    }

    private void end(boolean succeeded, ThreadState thread) {
        if (has(WAITS)) {
            thread.activity.await(awaitedBefore);
        }
        if (has(ACQUIRES)) {
            pushHold(thread);
            if (succeeded) {
                Acquisitions.granted(thread);
            } else {
                Acquisitions.refused(thread);
            }
        }
    }

    private void consultReferee(ThreadState thread) {
        pushHold(thread).repeated &= has(REENTRANT);
        try {
            Refusal.consult(thread);
        } catch (RuntimeException refusal) {
            thread.activity.await(awaitedBefore);
            throw refusal;
        }
        Acquisitions.refused(thread);
    }

    private Hold pushHold(ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        locks.lockSite = site;
        locks.lockContext = context;
        Acquisitions.wantLock(lock, lock, has(SHARED), has(WAITS), thread);
        return locks.at(thread.locks.size() - 1);
    }
}
