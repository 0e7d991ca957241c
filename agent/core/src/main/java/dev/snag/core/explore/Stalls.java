package dev.snag.core.explore;

import dev.snag.runtime.JvmState;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Trait;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Waits for an execution to end, and notices when its running thread is held up by something that the scheduler cannot see. */
final class Stalls {
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** In looks, not in time, so that a machine which is suspended or overloaded does not count. */
    private static final int LOOKS_WHILE_WAITING = 50;

    /** A test gets an open run instead. */
    private static final int LOOKS_BEFORE_OPENING = 10;

    private static final int LOOKS_WHILE_RUNNING = 600;

    /** A thread at a breakpoint may stand for any time. */
    private static final boolean UNDER_DEBUGGER =
            Stream.of(JvmState.jvmArguments()).anyMatch(argument -> argument.contains("jdwp"));

    private Stalls() {}

    /** Null if it has ended. */
    static @Nullable Failure await(Execution execution) {
        long steps = -1;
        int looks = 0;
        int waitingLooks = 0;
        for (long due = System.nanoTime() + LOOK_NANOS; execution.ending == null; ) {
            LockSupport.parkNanos(due - System.nanoTime());
            if (Thread.currentThread().isInterrupted()) {
                return Failure.gaveUp("the exploration was interrupted", List.of());
            }
            ScheduledThread running = execution.running;
            if (System.nanoTime() - due < 0 || running == null) {
                continue;
            }
            due = System.nanoTime() + LOOK_NANOS;
            boolean still = execution.steps == steps && !UNDER_DEBUGGER;
            steps = execution.steps;
            looks = still ? looks + 1 : 0;
            waitingLooks = still && (execution.initializers.isAnyPaused() || isWaiting(running.thread.thread))
                    ? waitingLooks + 1
                    : 0;
            boolean canOpen = execution.rules.has(Trait.TEST) && !running.thread.muted;
            if (waitingLooks >= (canOpen ? LOOKS_BEFORE_OPENING : LOOKS_WHILE_WAITING)
                    || looks == LOOKS_WHILE_RUNNING) {
                return blocked(running, looks / 10);
            }
        }
        return null;
    }

    static Failure blocked(ScheduledThread running, long seconds) {
        return Failure.gaveUp(
                "thread " + ThreadText.nameOf(running) + " is blocked on something outside the scheduler's control",
                ThreadText.standing(running, "has stood still for " + seconds + " seconds"));
    }

    /** The JVM shows a thread that waits for input, or for a class that another is initialising, as runnable. */
    private static boolean isWaiting(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        return thread.getState() != Thread.State.RUNNABLE || (stack.length > 0 && stack[0].isNativeMethod());
    }
}
