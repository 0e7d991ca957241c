package dev.snag.runtime.explore;

import dev.snag.runtime.code.Sites;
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
        Player player = receiver instanceof Thread ? site.playerFor(receiver, thread) : null;
        if (receiver != null && player != null) {
            player.step(site, context);
            player.touch(receiver, Resource.LIFE, Footprint.READS);
        }
    }

    /** Before {@code join()}, which then returns at once. */
    public static void joining(@Nullable Object receiver, ThreadState thread, long context, int number) {
        Player player = Player.running(thread);
        Player joined = player == null ? null : player.fellow(receiver);
        if (player == null || joined == null || Thread.holdsLock(joined.thread.thread)) {
            joiningForAWhile(receiver, thread, context, number);
            return;
        }
        Object outer = TaskHooks.awaiting(receiver);
        try {
            player.join(joined);
        } finally {
            TaskHooks.awaiting(outer);
        }
        if (player.memory.of(joined.thread.thread).owner != null) {
            joiningForAWhile(receiver, thread, context, number);
        }
    }

    /** Before any other join, which takes the thread's monitor with no hook, and waits on it like any code. */
    public static void joiningForAWhile(@Nullable Object receiver, ThreadState thread, long context, int number) {
        StepSite site = (StepSite) Sites.get(number);
        Player player = receiver instanceof Thread ? site.playerFor(receiver, thread) : null;
        if (receiver != null && player != null) {
            if (!Thread.holdsLock(receiver)) {
                player.enter(receiver, site);
            }
            player.touch(receiver, Resource.LIFE, Footprint.READS);
        }
    }

    /** Just before the native start. A thread that the JDK starts for its own ends stays outside. */
    public static void starting(Thread started) {
        ThreadState thread = Threads.current();
        Player player = Player.running(thread);
        if (player != null && CallChain.isApplications(thread)) {
            if (player.abandoned) {
                player.pause(Need.NOTHING, null);
            }
            player.execution.enlist(started);
            player.touch(started, Resource.LIFE, Footprint.WRITES);
        }
    }

    /** At the start of every method {@code run()}, one of which is a new thread's first. */
    public static void running() {
        if (Threads.current().controlled instanceof Player player && !player.begun) {
            player.begin();
        }
    }

    public static void ending() {
        Player player = Player.running(Threads.current());
        if (player != null) {
            try {
                player.end();
            } catch (Abandoned whileEnding) {
                // It has nothing left to unwind.
            }
        }
    }

    public static void interrupted(Thread target) {
        Player player = Player.running(Threads.current());
        Player other = player == null || player.abandoned ? null : player.fellow(target);
        if (player != null && other != null) {
            player.touch(target, Resource.INTERRUPT, Footprint.WRITES);
            if (other != player && !other.ended) {
                other.readiness.interrupted = true;
                other.putInterruptAside();
            }
        }
    }

    /** {@code target} is null for the method that clears the present thread's status. */
    public static boolean isInterrupted(@Nullable Thread target, boolean really) {
        Player player = Player.running(Threads.current());
        Player other = player == null || target == null ? player : player.fellow(target);
        if (player == null || other == null) {
            return really;
        }
        if (CallChain.isApplications(player.thread)) {
            int how = target == null && really ? Footprint.WRITES : Footprint.READS;
            player.touch(other.thread.thread, Resource.INTERRUPT, how);
        }
        return really || other.readiness.interrupted;
    }

    public static Thread.State stateOf(Thread target, Thread.State really) {
        Player player = Player.running(Threads.current());
        Player other = player == null ? null : player.fellow(target);
        if (player == null || other == null || player.abandoned) {
            return really;
        }
        player.touch(target, Resource.BLOCKAGE, Footprint.READS);
        player.touch(target, Resource.PERMIT, Footprint.READS);
        return other.state();
    }

    public static void uncaught(Throwable thrown) {
        Player player = Player.running(Threads.current());
        if (player != null && !player.abandoned && !player.execution.rules.survivesExceptions()) {
            player.execution.thrown = thrown;
            player.execution.stop(Ending.THREW);
            try {
                player.pause(Need.NOTHING, null);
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
        Player player = Player.running(Threads.current());
        if (player != null) {
            if (!player.abandoned) {
                player.step(null, 0);
                player.execution.exitStatus = status;
                player.execution.stop(Ending.EXITED);
            }
            player.pause(Need.NOTHING, null);
        }
    }

    /** A virtual thread under the scheduler gets a platform thread of its own, as on a JVM with no continuations. */
    public static boolean mayUseContinuations(boolean supported) {
        return supported && Player.running(Threads.current()) == null;
    }

    /**
     * At the start or end of an operation of a history. Returns its time. An operation starts with its first step and
     * ends with its last, which makes the history as strict as it can be.
     */
    public static long operation(boolean starts) {
        Player player = Player.running(Threads.current());
        if (player == null) {
            return 0;
        }
        if (player.abandoned) {
            player.pause(Need.NOTHING, null);
        }
        if (starts) {
            player.step(null, player.execution.events);
        }
        player.justPaused = starts;
        player.operationStart = starts ? player.steps : -1;
        player.touch(player.execution, Memory.HISTORY, starts ? Footprint.READS : Footprint.WRITES);
        return ++player.execution.events;
    }

    private static final class Silence implements Thread.UncaughtExceptionHandler {
        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {}
    }
}
