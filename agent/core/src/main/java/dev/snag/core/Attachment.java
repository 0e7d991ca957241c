package dev.snag.core;

import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Catches up with the threads of a JVM that was running before the agent came.
 *
 * <p>A method that is already running keeps its old code, so a thread may hold locks that no hook has seen, and one of
 * those may be the gate that makes an inversion harmless. So a thread from before adds lock order only if it then held no
 * lock and was in no method that takes one.
 */
final class Attachment {
    /** As {@code Class.method}. */
    private final Set<String> lockingMethods = new HashSet<>();

    private Attachment() {}

    /** {@code earlier} are the application's classes, which have just been rewritten. */
    static void catchUp(List<Class<?>> earlier) {
        Attachment attachment = new Attachment();
        for (Class<?> type : earlier) {
            WovenClass woven = WovenClass.of(type);
            if (woven != null) {
                woven.lockingMethods.forEach(method -> attachment.lockingMethods.add(woven.name + "." + method));
            }
        }
        attachment.adoptThreads();
    }

    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    private void adoptThreads() {
        Map<Long, ThreadState> threads = new HashMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            threads.put(thread.getId(), Threads.of(thread));
        }
        if (ModuleLayer.boot().findModule("java.management").isPresent()) {
            for (ThreadInfo info : ManagementFactory.getThreadMXBean().dumpAllThreads(true, false)) {
                ThreadState thread = threads.get(info.getThreadId());
                if (thread != null && info.getLockedMonitors().length == 0 && !isInLockingMethod(info)) {
                    thread.mayHoldUnseenLocks = false;
                }
            }
        }
    }

    private boolean isInLockingMethod(ThreadInfo thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> lockingMethods.contains(frame.getClassName() + "." + frame.getMethodName()));
    }
}
