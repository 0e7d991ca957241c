package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.Attribution;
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
            "Common-Cleaner",
            "DestroyJavaVM",
            "Finalizer",
            "JFR Periodic",
            "JFR Record",
            "JFR Shutdown",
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
        if (SERVICES.stream().noneMatch(thread.getName()::startsWith)) {
            return false;
        }
        StackTraceElement[] stack = thread.getStackTrace();
        return isForeign(Arrays.asList(stack))
                && (stack.length == 0 || isInnocuous(thread) || !mayBeStartedByProgram(thread));
    }

    /** Only the JDK can make such a thread. */
    static boolean isInnocuous(Thread thread) {
        return thread.getClass().getName().equals("jdk.internal.misc.InnocuousThread");
    }

    private static boolean mayBeStartedByProgram(Thread thread) {
        ThreadState state = Threads.find(thread);
        ThreadRecord.Origin origin = state == null ? null : state.record.origin();
        return origin == null
                ? Mode.attached && !isInSystemGroup(thread)
                : !origin.trace().complete() || !isForeign(origin.trace().frames());
    }

    private static boolean isForeign(List<StackTraceElement> frames) {
        return frames.stream().allMatch(frame -> Frames.isJdk(frame) || Frames.isTestFrameworks(frame));
    }

    /** Whether it is blocked in native code, as a platform thread is that reads a socket, a pipe or the console. */
    static boolean isInNativeCall(ThreadState thread) {
        StackTraceElement[] stack = thread.thread.getStackTrace();
        return stack.length > 0
                && stack[0].isNativeMethod()
                && thread.thread.getState() == Thread.State.RUNNABLE
                && !stack[0].getClassName().equals("java.lang.Thread")
                && !stack[0].getClassName().equals("jdk.internal.misc.Unsafe");
    }

    /** Whether it is the JVM's, Snag's or a test framework's. */
    static boolean isBeside(ThreadState thread) {
        return isService(thread.thread) || (Attribution.isInUse() && isFrameworks(thread));
    }

    static boolean isInSystemGroup(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return group != null && (group.getParent() == null || group.getName().equals("InnocuousThreadGroup"));
    }

    /** Such as the thread that waits for child processes, which any call may start. */
    static boolean isJdksOwn(PartyLog partyLog) {
        ThreadState state = partyLog.thread.state();
        return state != null && isInSystemGroup(state.thread);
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
        Set<ThreadState> watched = new HashSet<>(LiveThreads.active());
        return Arrays.stream(threads, 0, count)
                .filter(thread -> !watched.contains(Threads.find(thread)))
                .toList();
    }

    /** Whether one of the application's shutdown hooks may be what ends a wait for this object. */
    static boolean hasShutdownHookFor(Object object, LockNames names) {
        Object hooks = JvmState.staticValue(Vm.jdkClass("java.lang.ApplicationShutdownHooks"), "hooks");
        return InstanceFields.reference(hooks, "table") instanceof Object[] table
                && Arrays.stream(table)
                        .filter(Thread.class::isInstance)
                        .map(hook -> FieldWalk.from(hook, HOOK_DEPTH))
                        .anyMatch(parts -> parts.stream()
                                .anyMatch(part ->
                                        part == object || (isApplicationsTask(part) && names.isInStaticField(object))));
    }

    private static boolean isApplicationsTask(Object part) {
        return part instanceof Runnable && !Vm.isJdk(part.getClass());
    }
}
