package dev.snag.core.deadlock;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives back the line numbers that an attach costs. A method that is running when its class is rewritten keeps its old code, and the
 * JVM then shows its frame with no source. Those are the very frames of a hang that is already there. So the stacks are taken first, and
 * stand for as long as their thread has neither blocked nor waited again.
 */
public final class StacksBeforeAttach {
    private static volatile Map<Long, ThreadInfo> byThread = Map.of();

    private StacksBeforeAttach() {}

    /** Call before any class is rewritten. */
    public static void take() {
        if (ModuleLayer.boot().findModule("java.management").isPresent()) {
            Map<Long, ThreadInfo> waiting = new HashMap<>();
            for (ThreadInfo info : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
                if (info.getThreadState() != Thread.State.RUNNABLE) {
                    waiting.put(info.getThreadId(), info);
                }
            }
            byThread = waiting;
        }
    }

    /** The thread's present stack. */
    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    static StackTraceElement[] stackOf(Thread thread) {
        return withLines(thread.getId(), thread.getStackTrace());
    }

    static StackTraceElement[] withLines(long threadId, StackTraceElement[] stack) {
        ThreadInfo before = byThread.get(threadId);
        if (before == null) {
            return stack;
        }
        ThreadInfo now = ManagementFactory.getThreadMXBean().getThreadInfo(threadId);
        boolean unmoved = now != null
                && now.getThreadState() == before.getThreadState()
                && now.getBlockedCount() == before.getBlockedCount()
                && now.getWaitedCount() == before.getWaitedCount()
                && before.getStackTrace().length == stack.length;
        return unmoved ? before.getStackTrace() : stack;
    }
}
