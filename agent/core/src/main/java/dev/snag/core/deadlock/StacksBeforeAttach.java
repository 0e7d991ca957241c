package dev.snag.core.deadlock;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives back the line numbers that an attach costs. A method that is running when its class is rewritten keeps its old code, and the
 * JVM then shows its frame with no source. Those are the very frames of a hang that is already there. So the stacks are taken first, and
 * stand for as long as their thread has neither blocked nor waited again.
 */
public final class StacksBeforeAttach {
    /** Newer JDKs show frames in a {@link ThreadInfo} that they hide from a thread's own stack, so both are kept. */
    private record Before(ThreadInfo info, List<StackTraceElement> stack) {}

    private static volatile Map<Long, Before> byThread = Map.of();

    private StacksBeforeAttach() {}

    /** Call before any class is rewritten. */
    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    public static void take() {
        if (ModuleLayer.boot().findModule("java.management").isPresent()) {
            Map<Long, Thread> threads = new HashMap<>();
            Thread.getAllStackTraces().keySet().forEach(thread -> threads.put(thread.getId(), thread));
            Map<Long, Before> waiting = new HashMap<>();
            for (ThreadInfo info : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
                Thread thread = threads.get(info.getThreadId());
                if (thread != null && info.getThreadState() != Thread.State.RUNNABLE) {
                    waiting.put(info.getThreadId(), new Before(info, List.of(thread.getStackTrace())));
                }
            }
            byThread = waiting;
        }
    }

    @SuppressWarnings("deprecation")
    static StackTraceElement[] stackOf(Thread thread) {
        Before before = ifUnmoved(thread.getId());
        return before != null ? before.stack.toArray(new StackTraceElement[0]) : thread.getStackTrace();
    }

    static StackTraceElement[] stackOf(ThreadInfo present) {
        Before before = ifUnmoved(present.getThreadId());
        StackTraceElement[] stack = present.getStackTrace();
        return before != null && before.info.getStackTrace().length == stack.length
                ? before.info.getStackTrace()
                : stack;
    }

    private static @Nullable Before ifUnmoved(long threadId) {
        Before before = byThread.get(threadId);
        if (before == null) {
            return null;
        }
        ThreadInfo now = ManagementFactory.getThreadMXBean().getThreadInfo(threadId);
        boolean unmoved = now != null
                && now.getThreadState() == before.info.getThreadState()
                && now.getBlockedCount() == before.info.getBlockedCount()
                && now.getWaitedCount() == before.info.getWaitedCount();
        return unmoved ? before : null;
    }
}
