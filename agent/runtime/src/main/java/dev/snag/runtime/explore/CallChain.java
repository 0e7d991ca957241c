package dev.snag.runtime.explore;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.stack.FrameVisitor;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.Set;

/**
 * Tells from the stack whether JDK code is running for the application, or for class loading, linkage, a cache or the
 * like. The latter happens in one run and not in the next, so it must add no steps.
 */
public final class CallChain extends FrameVisitor {
    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 12);
    private static final String SCHEDULER = CallChain.class.getPackageName();
    private static final String WALKING = FrameVisitor.class.getName();

    private enum Kind {
        APPLICATION,
        PASSED_THROUGH,
        HOUSEKEEPING
    }

    private static final WeakIdentityTable<Kind> KINDS = new WeakIdentityTable<>();

    private Kind nearest = Kind.PASSED_THROUGH;

    private CallChain() {}

    public static boolean isApplications(ThreadState thread) {
        CallChain chain = new CallChain();
        chain.walk(WALKER, thread);
        // A pool's worker has no frame of the application's while it looks for a task.
        return chain.nearest != Kind.HOUSEKEEPING;
    }

    /** The core's frames count: what it has called is housekeeping. */
    @Override
    protected boolean skips(Class<?> type) {
        return type == Muting.class
                || type.getName().startsWith(WALKING)
                || type.getPackageName().startsWith(SCHEDULER);
    }

    @Override
    protected boolean visit(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        Kind known = KINDS.get(type);
        nearest = known != null ? known : KINDS.putIfAbsent(type, kindOf(type));
        if (nearest == Kind.PASSED_THROUGH && frame.getMethodName().equals("<clinit>")) {
            nearest = Kind.HOUSEKEEPING;
        }
        return nearest == Kind.PASSED_THROUGH;
    }

    private static Kind kindOf(Class<?> type) {
        Role role = JdkRoles.of(type);
        if (role == Role.APPLICATION) {
            return type.getName().startsWith("dev.snag.core.") ? Kind.HOUSEKEEPING : Kind.APPLICATION;
        }
        return ScheduledCode.passesThrough(type.getName(), role) ? Kind.PASSED_THROUGH : Kind.HOUSEKEEPING;
    }
}
