package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.lock.Refusal;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.race.Reclamations;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The JDK's {@code Lock}s and their conditions, hooked inside their own methods. */
public final class LockHooks {
    private LockHooks() {}

    /** Before rewritten code calls what may be a lock method, so that the hook inside knows who called. */
    @ForceInline
    public static void calling(ThreadState thread, long context, int site) {
        HeldLocks locks = HeldLocks.of(thread);
        locks.lockSite = site;
        locks.lockContext = context;
    }

    /** Returns what to pass to {@link #locked}. It throws only to refuse a deadlock. */
    @DontInline
    public static @Nullable ThreadState locking(Object sync, Object lock, boolean shared, boolean blocking) {
        ThreadState thread = Threads.current();
        if (thread.muted) {
            HeldLocks.of(thread).lockSite = Sites.UNKNOWN;
            return null;
        }
        try {
            Acquisitions.wantLock(sync, lock, shared, blocking, thread);
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
            return null;
        }
        if (blocking && Refusal.referee != null) {
            Refusal.consult(thread);
        }
        return thread;
    }

    @DontInline
    public static void locked(@Nullable ThreadState thread, boolean acquired) {
        if (thread == null) {
            return;
        }
        if (acquired) {
            Acquisitions.granted(thread);
        } else {
            Acquisitions.refused(thread);
        }
    }

    @DontInline
    public static void unlocking(Object sync, boolean shared) {
        ThreadState thread = Threads.current();
        if (!thread.muted) {
            Acquisitions.unlock(sync, shared, thread);
        }
    }

    public static void awaiting(Object sync) {
        ThreadState thread = Threads.current();
        HeldLocks locks = HeldLocks.of(thread);
        int site = locks.lockSite;
        locks.lockSite = Sites.UNKNOWN;
        if (!thread.muted && Acquisitions.suspend(sync, false, thread, site) && Mode.deadlocks) {
            PartyHooks.note(sync, PartyLog.Verb.SUSPENDED);
        }
    }

    public static void awaited() {
        MonitorHooks.waited();
    }

    /** The thread has asked whether the lock is held, and so has read what each release wrote. */
    public static void observed(Object sync, boolean held) {
        try {
            ThreadState thread = Threads.current();
            SyncState state = thread.muted ? null : SyncState.find(sync);
            LockState lock = state == null ? null : (LockState) state.lock;
            if (lock != null) {
                lock.acquire(thread, false);
            }
            if (held && !HeldLocks.of(thread).holds(sync)) {
                Reclamations.sawLockHeld(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
