package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.Abandoned;
import dev.snag.runtime.explore.CallChain;
import dev.snag.runtime.explore.Ending;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.Memory;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.Resource;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.hooks.TaskHooks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import org.jspecify.annotations.Nullable;

/** Starting, joining, interrupting and ending threads. */
public final class LifeHooks {
    private static final Thread.UncaughtExceptionHandler SILENCE = new Silence();

    private LifeHooks() {}

    /** Before a call that starts, interrupts or looks at its receiver, if that is a thread. */
    public static void calling(@Nullable Object receiver, ThreadState thread, long context, int number) {
        StepSite site = (StepSite) Sites.get(number);
        ScheduledThread scheduled = receiver instanceof Thread ? site.scheduledFor(receiver, thread) : null;
        if (receiver != null && scheduled != null) {
            scheduled.step(site, context);
            scheduled.touch(receiver, Resource.LIFE, Footprint.READS);
        }
    }

    /** Before {@code join()}, which then returns at once. */
    public static void joining(@Nullable Object receiver, ThreadState thread, long context, int number) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        ScheduledThread joined = scheduled == null ? null : scheduled.fellow(receiver);
        if (scheduled == null || joined == null || Thread.holdsLock(joined.thread.thread)) {
            joiningForAWhile(receiver, thread, context, number);
            return;
        }
        Object outer = TaskHooks.awaiting(receiver);
        try {
            scheduled.join(joined);
        } finally {
            TaskHooks.awaiting(outer);
        }
        if (scheduled.memory.of(joined.thread.thread).owner != null) {
            joiningForAWhile(receiver, thread, context, number);
        }
    }

    /** Before any other join, which takes the thread's monitor with no hook, and waits on it like any code. */
    public static void joiningForAWhile(@Nullable Object receiver, ThreadState thread, long context, int number) {
        StepSite site = (StepSite) Sites.get(number);
        ScheduledThread scheduled = receiver instanceof Thread ? site.scheduledFor(receiver, thread) : null;
        if (receiver != null && scheduled != null) {
            if (!Thread.holdsLock(receiver)) {
                scheduled.enter(receiver, site);
            }
            scheduled.touch(receiver, Resource.LIFE, Footprint.READS);
        }
    }

    /** Just before the native start. A thread that the JDK starts for its own ends stays outside. */
    public static void starting(Thread started) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null && CallChain.isApplications(thread)) {
            if (scheduled.abandoned) {
                scheduled.pause(Need.NOTHING, null);
            }
            scheduled.execution.enlist(started);
            scheduled.touch(started, Resource.LIFE, Footprint.WRITES);
        }
    }

    /** At the start of every method {@code run()}, one of which is a new thread's first. */
    public static void running() {
        if (Threads.current().controlled instanceof ScheduledThread scheduled && !scheduled.begun) {
            scheduled.begin();
        }
    }

    public static void ending() {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null) {
            try {
                scheduled.end();
            } catch (Abandoned whileEnding) {
                // It has nothing left to unwind.
            }
        }
    }

    public static void interrupted(Thread target) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        ScheduledThread other = scheduled == null || scheduled.abandoned ? null : scheduled.fellow(target);
        if (scheduled != null && other != null) {
            scheduled.touch(target, Resource.INTERRUPT, Footprint.WRITES);
            if (other != scheduled && !other.ended) {
                other.interrupt();
            }
        }
        ThreadState state = scheduled == null && Outside.present != null ? Threads.find(target) : null;
        if (state != null && state.controlled instanceof ScheduledThread woken && woken.execution.outside != null) {
            woken.execution.outside.interrupted(woken);
        }
    }

    /** {@code target} is null for the method that clears the present thread's status. */
    public static boolean isInterrupted(@Nullable Thread target, boolean really) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        ScheduledThread other = scheduled == null || target == null ? scheduled : scheduled.fellow(target);
        if (scheduled == null || other == null) {
            return really;
        }
        if (CallChain.isApplications(scheduled.thread)) {
            int how = target == null && really ? Footprint.WRITES : Footprint.READS;
            scheduled.touch(other.thread.thread, Resource.INTERRUPT, how);
        }
        return really || other.readiness.interrupted;
    }

    public static Thread.State stateOf(Thread target, Thread.State really) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        ScheduledThread other = scheduled == null ? null : scheduled.fellow(target);
        if (scheduled == null || other == null || scheduled.abandoned) {
            return really;
        }
        scheduled.touch(target, Resource.BLOCKAGE, Footprint.READS);
        scheduled.touch(target, Resource.PERMIT, Footprint.READS);
        return other.state();
    }

    public static void uncaught(Throwable thrown) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null && !scheduled.abandoned && !scheduled.execution.rules.survivesExceptions()) {
            scheduled.execution.thrown = thrown;
            scheduled.execution.stop(Ending.THREW);
            try {
                scheduled.pause(Need.NOTHING, null);
            } catch (Abandoned always) {
                // The JVM would complain of a throw from here.
            }
        }
    }

    /** The exploration reports the exception, and the handler would do so for each schedule. */
    public static Thread.@Nullable UncaughtExceptionHandler handlerOf(
            Thread target, Thread.@Nullable UncaughtExceptionHandler own) {
        ThreadState thread = Threads.current();
        return thread.thread == target && thread.failed && thread.controlled != null ? SILENCE : own;
    }

    /** {@code exit} and {@code halt} end the schedule, not the JVM. */
    public static void exiting(int status) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null) {
            if (!scheduled.abandoned) {
                scheduled.step(null, 0);
                scheduled.execution.exitStatus = status;
                scheduled.execution.stop(Ending.EXITED);
            }
            scheduled.pause(Need.NOTHING, null);
        }
    }

    /** A virtual thread under the scheduler gets a platform thread of its own, as on a JVM with no continuations. */
    public static boolean mayUseContinuations(boolean supported) {
        return supported && ScheduledThread.running(Threads.current()) == null;
    }

    /**
     * At the start or end of an operation of a history. Returns its time. An operation starts with its first step and
     * ends with its last, which makes the history as strict as it can be.
     */
    public static long operation(boolean starts) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled == null) {
            return 0;
        }
        if (scheduled.abandoned) {
            scheduled.pause(Need.NOTHING, null);
        }
        if (starts) {
            scheduled.step(null, scheduled.execution.events);
        }
        scheduled.justPaused = starts;
        scheduled.operationStart = starts ? scheduled.steps : -1;
        scheduled.touch(scheduled.execution, Memory.HISTORY, starts ? Footprint.READS : Footprint.WRITES);
        return ++scheduled.execution.events;
    }

    private static final class Silence implements Thread.UncaughtExceptionHandler {
        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {}
    }
}
