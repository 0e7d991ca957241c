package dev.snag.runtime.hooks;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.LockBirth;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.lock.Permits;
import dev.snag.runtime.lock.Refusal;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.Semaphore;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Monitors. A stack overflow in one of these hooks reaches the application, as it would from any call, and leaves the
 * thread's holds in step with its real monitors.
 */
public final class MonitorHooks {
    private static final int NAMED_LOCKS_PER_SITE = 1_000;

    private MonitorHooks() {}

    /** Before {@code monitorenter}. */
    public static void entering(@Nullable Object monitor, ThreadState thread, long context, int site) {
        if (monitor != null) {
            enteringMethod(monitor, thread, context, site);
            if (Refusal.referee != null && !thread.muted) {
                Refusal.consult(thread);
            }
        }
    }

    /** After {@code monitorenter}, inside the range of the handler that calls {@link #exiting}. */
    @DontInline
    public static void entered(ThreadState thread) {
        try {
            if (!thread.muted) {
                Acquisitions.granted(thread);
            }
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }

    /** At the start of a synchronized method, which holds its monitor already. {@link #entered} follows. */
    @DontInline
    public static void enteringMethod(Object monitor, ThreadState thread, long context, int site) {
        try {
            if (!thread.muted) {
                Acquisitions.wantMonitor(monitor, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }

    @DontInline
    public static void exiting(ThreadState thread) {
        try {
            if (!thread.muted) {
                Acquisitions.exitMonitor(thread);
            }
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }

    /** Before the native {@code wait}. If that throws, the exception's constructor takes the place of {@link #waited}. */
    public static void waiting(@Nullable Object monitor, long millis) {
        ThreadState thread = Threads.current();
        HeldLocks locks = HeldLocks.of(thread);
        int site = locks.lockSite;
        locks.lockSite = Sites.UNKNOWN;
        if (monitor != null
                && millis >= 0
                && !thread.muted
                && Acquisitions.suspend(monitor, true, thread, site)
                && Mode.deadlocks) {
            PartyHooks.note(monitor, PartyLog.Verb.SUSPENDED);
        }
    }

    public static void waited() {
        ThreadState thread = Threads.current();
        if (!thread.muted) {
            Acquisitions.resume(thread);
        }
    }

    /** After {@code super()} in a class that takes monitors, and after the constructors of the JDK's locks. */
    @DontInline
    public static void created(Object lock) {
        LockBirth.note(lock, Threads.current());
    }

    /** Before a new lock is stored into the field that will give it its name. */
    @DontInline
    public static void naming(@Nullable Object lock, ThreadState thread, int siteNumber) {
        try {
            if (lock == null || thread.muted || !LockSite.get(siteNumber).mayName(NAMED_LOCKS_PER_SITE)) {
                return;
            }
            Object sync = LockState.syncOf(lock);
            if (sync != null) {
                LockState.ofLock(sync, lock, thread, siteNumber);
            } else if (lock instanceof Semaphore) {
                Permits.usageOf(lock, thread).label.field = LockSite.get(siteNumber).field;
            } else {
                LockBirth.note(lock, thread);
                LockState.ofMonitor(lock, thread, siteNumber);
            }
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }
}
