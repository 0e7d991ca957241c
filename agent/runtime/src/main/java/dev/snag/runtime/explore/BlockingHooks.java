package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.hooks.TaskHooks;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.sync.Initialization;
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
        Player player = monitor == null ? null : site.playerFor(monitor, thread);
        if (monitor == null || player == null) {
            return;
        }
        if (Thread.holdsLock(monitor)) {
            player.claim(player.memory.of(monitor));
            return;
        }
        try {
            player.enter(monitor, site);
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
        Player player = site.playerFor(receiver, thread);
        if (player != null && site.synchronizesOn(receiver, thread)) {
            Acquisitions.wantMonitor(receiver, thread, thread.context << CallContext.SHIFT, site.lockSite);
            try {
                player.enter(receiver, site);
            } finally {
                Acquisitions.refused(thread);
            }
        }
    }

    /** Before the use of another class. */
    public static void usingClass(ThreadState thread, int number) {
        Player player = Player.running(thread);
        if (player == null || !player.execution.hasPausedInitializer) {
            return;
        }
        Initialization pending = player.abandoned ? null : ((ClassStep) Sites.get(number)).pendingFor(player);
        if (pending != null) {
            Object outer = TaskHooks.awaiting(pending);
            try {
                player.awaitInitialization(pending);
            } finally {
                TaskHooks.awaiting(outer);
            }
        }
    }

    /** In place of {@code Object.wait(long)}. */
    @SuppressWarnings("WaitNotInLoop")
    public static void await(Object monitor, long millis) throws InterruptedException {
        ThreadState thread = Threads.current();
        Player player = millis < 0 || !Thread.holdsLock(monitor) ? null : Player.using(monitor, thread);
        if (player == null || player.hasInterrupt()) {
            monitor.wait(millis);
            return;
        }
        if (thread.locks.suspended == null) {
            MonitorHooks.waiting(monitor, millis);
        }
        boolean notified;
        try {
            notified = player.await(monitor, millis == 0 ? Player.NEVER : player.after(nanosOf(millis)));
        } finally {
            MonitorHooks.waited();
        }
        if (!notified && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    public static void notifying(@Nullable Object monitor, boolean all) {
        Player player = Player.running(Threads.current());
        if (player != null && monitor != null && player.memory.isKnown(monitor) && Thread.holdsLock(monitor)) {
            player.touch(monitor, Resource.MONITOR, Footprint.WRITES);
            player.memory.of(monitor).notifyWaiters(all);
        }
    }

    /** In place of {@code Unsafe.park}. */
    public static void park(Object unsafe, boolean absolute, long time) {
        ThreadState thread = Threads.current();
        Player player = Player.running(thread);
        if (player == null || !CallChain.isApplications(thread)) {
            UNSAFE.park(absolute, time);
        } else if (absolute) {
            player.park(player.after(nanosOf(time - SourceHooks.millisOf(player))));
        } else {
            player.park(time == 0 ? Player.NEVER : player.after(time));
        }
    }

    /** In place of {@code Unsafe.unpark}. */
    public static void unpark(Object unsafe, @Nullable Object target) {
        ThreadState thread = Threads.current();
        Player player = Player.running(thread);
        Player woken = player == null ? null : player.fellow(target);
        if (player != null && woken != null && !player.abandoned) {
            woken.readiness.permit = true;
            player.touch(woken.thread.thread, Resource.PERMIT, Footprint.WRITES);
            return;
        }
        if (target instanceof Thread other && !thread.muted && woken == null) {
            noteOutsider(player, other, thread);
        }
        UNSAFE.unpark(target);
    }

    /** Returns how long the native method should sleep, in the unit that it takes. It still sees to interrupts. */
    public static long sleeping(long time, boolean inMillis) {
        ThreadState thread = Threads.current();
        Player player = time < 0 ? null : Player.running(thread);
        if (player == null || !CallChain.isApplications(thread)) {
            return time;
        }
        player.offerTurn();
        if (player.hasInterrupt()) {
            player.touch(thread.thread, Resource.INTERRUPT, Footprint.WRITES);
        } else {
            player.now = Math.min(player.after(inMillis ? nanosOf(time) : time), Execution.CENTURY / 2);
        }
        return 0;
    }

    /** As {@link #sleeping}, before a call to {@code sleep} that names {@code type}, which may inherit it or not. */
    public static long maybeSleeping(long millis, Class<?> type) {
        return Thread.class.isAssignableFrom(type) ? sleeping(millis, true) : millis;
    }

    public static void yielding() {
        ThreadState thread = Threads.current();
        Player player = Player.running(thread);
        if (player != null && CallChain.isApplications(thread)) {
            player.offerTurn();
        }
    }

    private static void noteOutsider(@Nullable Player waker, Thread target, ThreadState thread) {
        ThreadState state = Threads.find(target);
        if (waker != null) {
            if (target.isAlive() && CallChain.isApplications(thread)) {
                waker.execution.outsider = target.getName();
            }
        } else if (thread.controlled == null
                && state != null
                && state.controlled instanceof Player woken
                && woken.readiness.need == Need.PERMIT) {
            woken.execution.outsider = thread.thread.getName();
        }
    }

    private static long nanosOf(long millis) {
        return Math.min(Math.max(0, millis), Execution.CENTURY / NANOS_PER_MILLI) * NANOS_PER_MILLI;
    }
}
