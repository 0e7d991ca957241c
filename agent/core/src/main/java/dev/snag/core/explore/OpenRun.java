package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The controller's part in an open execution. It takes the baton from a thread that blocks for real, whatever the call. And when no
 * thread can run, it waits in real time until the {@link Outside} has come to rest.
 */
final class OpenRun {
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final int LOOKS_AT_REST = 2;

    /** With news at hand, more is awaited for no longer. */
    private static final long SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** With none, a longer time-out fires after this, if the outside is at rest. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** An outside that is busy gets this many times as long. */
    private static final int BUSY_FACTOR = 10;

    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final String SCHEDULER = Execution.class.getPackageName();

    private final Execution execution;
    private final Candidates candidates;
    private final Outside outside;
    private final ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
    private boolean hasLostPatience;

    OpenRun(Execution execution, Candidates candidates) {
        this.candidates = candidates;
        this.execution = execution;
        this.outside = requireNonNull(execution.outside);
    }

    /** Whether a time-out has fired before its real time, so that the outside might yet have answered. */
    boolean hasLostPatience() {
        return hasLostPatience;
    }

    /** Null if it has ended. */
    @Nullable
    Failure await() {
        long steps = -1;
        long cpu = -1;
        long stillSince = 0;
        while (execution.ending == null) {
            ScheduledThread running = requireNonNull(execution.running);
            if (Thread.currentThread().isInterrupted()) {
                return Failure.gaveUp("the exploration was interrupted", List.of());
            } else if (execution.isIdle) {
                awaitNews();
                execution.resume();
            } else if (execution.steps != steps) {
                steps = execution.steps;
                stillSince = System.nanoTime();
            } else if (System.nanoTime() - stillSince > STALL_NANOS) {
                return Stalls.blocked(running, TimeUnit.NANOSECONDS.toSeconds(STALL_NANOS));
            } else {
                long before = cpu;
                cpu = jvm.getThreadCpuTime(running.thread.thread.getId());
                if (cpu == before) {
                    goOnIfBlocked(running);
                }
            }
            LockSupport.parkNanos(LOOK_NANOS);
        }
        return null;
    }

    private void goOnIfBlocked(ScheduledThread running) {
        running.absence.ask();
        ThreadInfo info = jvm.getThreadInfo(new long[] {running.thread.thread.getId()}, true, false)[0];
        if (info != null
                && running.begun
                && !running.thread.muted
                && execution.running == running
                && (info.getThreadState() != Thread.State.RUNNABLE || info.isInNative())
                && Stream.of(info.getStackTrace()).noneMatch(OpenRun::mustFinish)) {
            execution.goOnWithout(
                    running,
                    hash -> Stream.of(info.getLockedMonitors())
                            .anyMatch(monitor -> monitor.getIdentityHashCode() == hash));
        }
    }

    /** A hook works on the execution, unless it only passes a wait on. And others would block unseen on a class that is half made. */
    private static boolean mustFinish(StackTraceElement frame) {
        String method = frame.getMethodName();
        return frame.getClassName().startsWith(SCHEDULER)
                ? !frame.getClassName().endsWith(".BlockingHooks") || !(method.equals("park") || method.equals("await"))
                : method.equals("loadClass") || method.equals("<clinit>");
    }

    private void awaitNews() {
        long timeout = candidates.nanosToFirstTimeout();
        long patience = Math.min(timeout, PATIENCE_NANOS);
        long start = System.nanoTime();
        long silentUntil = start;
        long cpu = -1;
        for (int looksAtRest = 0; !Thread.currentThread().isInterrupted(); ) {
            LockSupport.parkNanos(LOOK_NANOS);
            long before = cpu;
            cpu = cpuOfOthers();
            looksAtRest = cpu == before ? looksAtRest + 1 : 0;
            long now = System.nanoTime();
            boolean rests = looksAtRest >= LOOKS_AT_REST;
            if (outside.hasNews) {
                if (rests || now - silentUntil > SETTLING_NANOS) {
                    return;
                }
            } else if (now - start >= (rests ? patience : BUSY_FACTOR * patience)) {
                hasLostPatience |= timeout > patience || !rests;
                return;
            } else {
                silentUntil = now;
            }
        }
    }

    private long cpuOfOthers() {
        long sum = 0;
        for (ThreadState other : LiveThreads.all()) {
            if (other.thread != Thread.currentThread() && !(other.thread instanceof AgentThread)) {
                sum += jvm.getThreadCpuTime(other.thread.getId());
            }
        }
        return sum;
    }
}
