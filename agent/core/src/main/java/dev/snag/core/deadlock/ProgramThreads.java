package dev.snag.core.deadlock;

import dev.snag.runtime.JvmState;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.InstanceFields;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the program's threads from those of the JVM, of Snag and of a test framework. */
final class ProgramThreads {
    /** How the names of the JVM's own threads start. One that is not listed counts as the program's, which is safe. */
    private static final List<String> SERVICES = List.of(
            "Attach Listener",
            "Cleaner-",
            "Common-Cleaner",
            "DestroyJavaVM",
            "Finalizer",
            "JFR ",
            "Monitor Ctrl-Break",
            "Notification Thread",
            "Reference Handler",
            "Signal Dispatcher",
            "VirtualThread-");

    private static final int HOOK_DEPTH = 6;

    private ProgramThreads() {}

    /** Whether it has nothing to do with the program, as long as it runs none of the program's code. */
    static boolean isService(Thread thread) {
        if (thread instanceof AgentThread || thread.getClass().getName().equals("jdk.internal.misc.CarrierThread")) {
            return true;
        }
        return SERVICES.stream().anyMatch(thread.getName()::startsWith)
                && Arrays.stream(thread.getStackTrace())
                        .allMatch(frame -> Frames.isJdk(frame) || Frames.isTestFrameworks(frame));
    }

    static boolean isInSystemGroup(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return group != null && (group.getParent() == null || group.getName().equals("InnocuousThreadGroup"));
    }

    static boolean isMain(ThreadState thread) {
        return thread.record.origin() == null && !thread.thread.isDaemon();
    }

    /** Whether it does a test framework's own work, such as reading the build tool's commands or timing a test. */
    static boolean isFrameworks(ThreadState thread) {
        Trace stack = Stacks.of(StacksBeforeAttach.stackOf(thread.thread));
        if (thread.thread.getState() == Thread.State.RUNNABLE
                && stack.frames().stream().limit(1).noneMatch(StackTraceElement::isNativeMethod)) {
            // It may be on its way to a test.
            return false;
        }
        List<StackTraceElement> outside =
                stack.frames().stream().filter(frame -> !Frames.isJdk(frame)).toList();
        if (!outside.isEmpty()) {
            // Snag's own assertion polls for the hang that it expects.
            return outside.get(0).getMethodName().equals("captureHang")
                    || (stack.complete() && outside.stream().allMatch(Frames::isTestFrameworks));
        }
        ThreadRecord.Origin origin = thread.record.origin();
        return origin != null
                && Frames.site(origin.trace()).filter(Frames::isTestFrameworks).isPresent();
    }

    /** The platform threads that no hook has met. */
    static List<Thread> strangers() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[root.activeCount() * 2 + 16];
        int count = root.enumerate(threads);
        Set<ThreadState> watched = new HashSet<>(LiveThreads.all());
        return Arrays.stream(threads, 0, count)
                .filter(thread -> !watched.contains(Threads.find(thread)))
                .toList();
    }

    /** Whether one of the application's shutdown hooks may be what ends a wait for this object. */
    static boolean hasShutdownHookFor(Object object, boolean isInStaticField) {
        Object hooks = JvmState.staticValue(Vm.jdkClass("java.lang.ApplicationShutdownHooks"), "hooks");
        return InstanceFields.reference(hooks, "table") instanceof Object[] table
                && Arrays.stream(table)
                        .filter(Thread.class::isInstance)
                        .map(hook -> FieldWalk.from(hook, HOOK_DEPTH))
                        .anyMatch(parts -> parts.stream()
                                .anyMatch(part -> part == object || (isInStaticField && isApplicationsTask(part))));
    }

    private static boolean isApplicationsTask(Object part) {
        return part instanceof Runnable && !Vm.isJdk(part.getClass());
    }
}
