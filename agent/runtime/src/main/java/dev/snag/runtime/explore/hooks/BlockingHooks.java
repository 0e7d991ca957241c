package dev.snag.runtime.explore.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.Abandoned;
import dev.snag.runtime.explore.CallChain;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.Initializers;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.Resource;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.explore.Trait;
import dev.snag.runtime.explore.WaitCall;
import dev.snag.runtime.explore.WaitSet;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import org.jspecify.annotations.Nullable;

/** Monitors, parking and sleeping. A thread waits in the scheduler until the real operation would not block. */
public final class BlockingHooks {
    private static final long NANOS_PER_MILLI = 1_000_000;

    private BlockingHooks() {}

    /** Before {@code monitorenter}, or at the start of a synchronized method, which holds its monitor already. */
    public static void entering(@Nullable Object monitor, ThreadState thread, int number) {
        StepSite site = (StepSite) Sites.get(number);
        ScheduledThread scheduled = monitor == null ? null : site.scheduledFor(monitor, thread);
        if (monitor == null || scheduled == null) {
            return;
        }
        if (Thread.holdsLock(monitor)) {
            scheduled.claim(scheduled.memory.of(monitor));
            return;
        }
        try {
            scheduled.enter(monitor, site);
        } catch (Abandoned abandoned) {
            // The hook before this one has published the want.
            Acquisitions.refused(thread);
            throw abandoned;
        }
    }

    /** Before a call that may be to one of the JDK's synchronized methods. */
    public static void calling(@Nullable Object receiver, int number) {
        if (receiver == null || !CallStep.mayApplyTo(receiver) || Thread.holdsLock(receiver)) {
            return;
        }
        ThreadState thread = Threads.current();
        CallStep site = (CallStep) Sites.get(number);
        ScheduledThread scheduled = site.scheduledFor(receiver, thread);
        if (scheduled != null && site.synchronizesOn(receiver, thread)) {
            Acquisitions.wantMonitor(receiver, thread, thread.context << CallContext.SHIFT, site.lockSite);
            try {
                scheduled.enter(receiver, site);
            } finally {
                Acquisitions.refused(thread);
            }
        }
    }

    /** Before the use of another class. */
    public static void usingClass(ThreadState thread, int number) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled == null
                || scheduled.abandoned
                || !(scheduled.execution.initializers.isAnyPaused()
                        || scheduled.execution.rules.has(Trait.FRESH_CLASSES))) {
            return;
        }
        ClassStep site = (ClassStep) Sites.get(number);
        Class<?> needed = site.needed(thread);
        if (needed != null && Initializers.isPending(needed)) {
            scheduled.execution.initializers.use(needed, scheduled, site);
        }
    }

    /** In place of {@code Object.wait(long)}. */
    @SuppressWarnings("WaitNotInLoop")
    public static void await(Object monitor, long millis) throws InterruptedException {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled =
                millis < 0 || !Thread.holdsLock(monitor) ? null : ScheduledThread.using(monitor, thread);
        if (scheduled == null || scheduled.hasInterrupt()) {
            monitor.wait(millis);
            return;
        }
        if (HeldLocks.of(thread).suspended == null) {
            MonitorHooks.waiting(monitor, millis);
        }
        scheduled.readiness.mayWakeSpuriously = WaitCall.isApplications(thread);
        boolean notified;
        try {
            notified = scheduled.await(monitor, millis == 0 ? ScheduledThread.NEVER : scheduled.after(nanosOf(millis)));
        } finally {
            MonitorHooks.waited();
        }
        if (!notified && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    public static void notifying(@Nullable Object monitor, boolean all) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        Outside outside = Outside.present;
        if (scheduled == null && outside != null && monitor != null) {
            outside.notified(monitor);
        } else if (scheduled != null
                && monitor != null
                && scheduled.memory.isKnown(monitor)
                && Thread.holdsLock(monitor)) {
            scheduled.touch(monitor, Resource.MONITOR, Footprint.WRITES);
            WaitSet waiters = scheduled.memory.of(monitor).waiters;
            if (all) {
                waiters.notifyEach();
            } else if (scheduled.execution.rules.has(Trait.FIRST_RULES)) {
                waiters.notifyOldest();
            } else {
                waiters.notifyAny();
            }
        }
    }

    /** In place of {@code Unsafe.park}. */
    public static void park(Object unsafe, boolean absolute, long time) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled == null || !CallChain.isApplications(thread)) {
            UNSAFE.park(absolute, time);
            return;
        }
        scheduled.readiness.mayWakeSpuriously = WaitCall.isApplications(thread);
        if (absolute) {
            scheduled.park(scheduled.after(nanosOf(time - SourceHooks.millisOf(scheduled))));
        } else {
            scheduled.park(time == 0 ? ScheduledThread.NEVER : scheduled.after(time));
        }
    }

    /** In place of {@code Unsafe.unpark}. */
    public static void unpark(Object unsafe, @Nullable Object target) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.running(thread);
        ScheduledThread woken = scheduled == null ? null : scheduled.fellow(target);
        if (scheduled != null && woken != null && !scheduled.abandoned) {
            woken.readiness.permit = true;
            scheduled.touch(woken.thread.thread, Resource.PERMIT, Footprint.WRITES);
            if (woken.absence.isAway()) {
                UNSAFE.unpark(target);
            }
            return;
        }
        if (target instanceof Thread other && !thread.muted && woken == null) {
            noteOutsider(scheduled, other, thread);
        }
        UNSAFE.unpark(target);
    }

    /** Returns how long the native method should sleep, in the unit that it takes. It still sees to interrupts. */
    public static long sleeping(long time, boolean inMillis) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = time < 0 ? null : ScheduledThread.running(thread);
        if (scheduled == null || !CallChain.isApplications(thread)) {
            return time;
        }
        long nanos = inMillis ? nanosOf(time) : time;
        long end = scheduled.after(nanos);
        scheduled.sleep(nanos);
        if (scheduled.hasInterrupt()) {
            scheduled.touch(thread.thread, Resource.INTERRUPT, Footprint.WRITES);
        } else {
            scheduled.now = Math.max(scheduled.now, Math.min(end, Execution.CENTURY / 2));
        }
        return 0;
    }

    /** As {@link #sleeping}, before a call to {@code sleep} that names {@code type}, which may inherit it or not. */
    public static long maybeSleeping(long millis, Class<?> type) {
        return Thread.class.isAssignableFrom(type) ? sleeping(millis, true) : millis;
    }

    public static void yielding() {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null && CallChain.isApplications(thread)) {
            scheduled.offerTurn();
        }
    }

    private static void noteOutsider(@Nullable ScheduledThread waker, Thread target, ThreadState thread) {
        ThreadState state = Threads.find(target);
        if (waker != null) {
            if (target.isAlive() && CallChain.isApplications(thread)) {
                waker.execution.outsider = target.getName();
            }
        } else if (thread.controlled == null && state != null && state.controlled instanceof ScheduledThread woken) {
            if (woken.execution.outside != null) {
                woken.execution.outside.unparked(woken);
            }
            if (woken.readiness.need == Need.PERMIT) {
                woken.execution.outsider = thread.thread.getName();
            }
        }
    }

    private static long nanosOf(long millis) {
        return Math.min(Math.max(0, millis), Execution.CENTURY / NANOS_PER_MILLI) * NANOS_PER_MILLI;
    }
}
