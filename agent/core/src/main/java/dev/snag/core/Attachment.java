package dev.snag.core;

import dev.snag.core.report.Coverage;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Catches up with a JVM that was running before the agent came: its classes, and its threads.
 *
 * <p>A method that is already running keeps its old code, so a thread may hold locks that no hook has seen, and one of
 * those may be the gate that makes an inversion harmless. So a thread from before adds lock order only if it then held no
 * lock and was in no method that takes one.
 */
final class Attachment {
    /** The JVM stops all threads for each batch. */
    private static final int BATCH = 50;

    private final Instrumentation instrumentation;
    private final Coverage coverage;

    /** As {@code Class.method}. */
    private final Set<String> lockingMethods = new HashSet<>();

    private Attachment(Instrumentation instrumentation, Coverage coverage) {
        this.instrumentation = instrumentation;
        this.coverage = coverage;
    }

    static void catchUp(Instrumentation instrumentation, Coverage coverage) {
        Attachment attachment = new Attachment(instrumentation, coverage);
        attachment.rewriteClasses();
        attachment.adoptThreads();
    }

    private void rewriteClasses() {
        List<Class<?>> classes = Arrays.<Class<?>>stream(instrumentation.getAllLoadedClasses())
                .filter(type -> instrumentation.isModifiableClass(type)
                        && !Vm.isJdk(type)
                        && type.getClassLoader() != getClass().getClassLoader()
                        && !type.getName().startsWith("dev.snag.launch."))
                .toList();
        for (int from = 0; from < classes.size(); from += BATCH) {
            rewrite(classes.subList(from, Math.min(from + BATCH, classes.size())));
        }
        for (Class<?> type : classes) {
            WovenClass woven = WovenClass.of(type);
            if (woven != null) {
                woven.lockingMethods.forEach(method -> lockingMethods.add(woven.name + "." + method));
            }
        }
    }

    /** One class that fails, as one that could never be linked does, fails its whole batch. */
    private void rewrite(List<Class<?>> batch) {
        try {
            instrumentation.retransformClasses(batch.toArray(new Class<?>[0]));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError failure) {
            if (batch.size() == 1) {
                coverage.noteSkipped(batch.get(0).getName(), "it was loaded before the attach, and " + failure);
            } else {
                batch.forEach(type -> rewrite(List.of(type)));
            }
        }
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
