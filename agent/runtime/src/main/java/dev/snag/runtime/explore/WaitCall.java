package dev.snag.runtime.explore;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells from the stack whether the application itself has called {@code wait}, {@code await} or {@code park}, which may
 * all return for no reason. The JDK's own callers loop, so to wake them would only waste schedules.
 */
public final class WaitCall implements Function<Stream<StackWalker.StackFrame>, Boolean> {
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

    private WaitCall() {}

    public static boolean isApplications(ThreadState thread) {
        if (LockSupport.getBlocker(thread.thread) instanceof AbstractOwnableSynchronizer) {
            return false;
        }
        return new Muting<Boolean>() {
            @Override
            protected Boolean work() {
                return WALKER.walk(new WaitCall());
            }
        }.on(thread);
    }

    @Override
    public Boolean apply(Stream<StackWalker.StackFrame> stream) {
        for (Iterator<StackWalker.StackFrame> frames = stream.iterator(); frames.hasNext(); ) {
            StackWalker.StackFrame frame = frames.next();
            Class<?> type = frame.getDeclaringClass();
            boolean isInside = CallChain.isScheduler(type)
                    || ScheduledCode.startsWithAny(type.getName(), INSIDES)
                    || (type.getName().equals("java.util.concurrent.ForkJoinPool")
                            && frame.getMethodName().endsWith("Block"));
            if (!isInside) {
                return JdkRoles.of(type) == Role.APPLICATION;
            }
        }
        return false;
    }
}
