package dev.snag.runtime.explore;

import dev.snag.runtime.Vm;
import dev.snag.runtime.stack.FrameVisitor;
import dev.snag.runtime.thread.ThreadState;
import java.util.Set;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells from the stack whether the application itself has called {@code wait}, {@code await} or {@code park}, which may
 * all return for no reason. The JDK's own callers loop, so to wake them would only waste schedules.
 */
public final class WaitCall extends FrameVisitor {
    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 12);

    /** The classes that lie between such a call and the scheduler. */
    private static final String[] INSIDES = {
        "java.lang.Object",
        "java.lang.System$",
        "java.lang.ThreadBuilders$",
        "java.util.concurrent.TimeUnit",
        "java.util.concurrent.locks.AbstractQueuedLongSynchronizer$Condition",
        "java.util.concurrent.locks.AbstractQueuedSynchronizer$Condition",
        "java.util.concurrent.locks.LockSupport",
        "jdk.internal.misc.VirtualThreads"
    };

    private boolean isApplications;

    private WaitCall() {}

    public static boolean isApplications(ThreadState thread) {
        if (LockSupport.getBlocker(thread.thread) instanceof AbstractOwnableSynchronizer) {
            return false;
        }
        WaitCall call = new WaitCall();
        call.walk(WALKER, thread);
        return call.isApplications;
    }

    @Override
    protected boolean visit(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        isApplications = !Vm.isJdk(type);
        return ScheduledCode.startsWithAny(type.getName(), INSIDES)
                || (type.getName().equals("java.util.concurrent.ForkJoinPool")
                        && frame.getMethodName().endsWith("Block"));
    }
}
