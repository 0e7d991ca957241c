package dev.snag.runtime.explore;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells from the stack whether JDK code is running for the application, or for class loading, linkage, a cache or the
 * like. The latter happens in one run and not in the next, so it must add no steps.
 */
public final class CallChain
        implements Function<Stream<StackWalker.StackFrame>, Boolean>, Consumer<StackWalker.StackFrame> {
    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 12);
    private static final String SCHEDULER = CallChain.class.getPackageName();

    private enum Kind {
        APPLICATION,
        PASSED_THROUGH,
        HOUSEKEEPING
    }

    private static final WeakIdentityTable<Kind> KINDS = new WeakIdentityTable<>();

    private Kind nearest = Kind.PASSED_THROUGH;

    private CallChain() {}

    public static boolean isApplications(ThreadState thread) {
        return new Muting<Boolean>() {
            @Override
            protected Boolean work() {
                return WALKER.walk(new CallChain());
            }
        }.on(thread);
    }

    @Override
    public Boolean apply(Stream<StackWalker.StackFrame> stream) {
        Spliterator<StackWalker.StackFrame> frames = stream.spliterator();
        boolean more = true;
        while (more && nearest == Kind.PASSED_THROUGH) {
            more = frames.tryAdvance(this);
        }
        // A pool's worker has no frame of the application's while it looks for a task.
        return nearest != Kind.HOUSEKEEPING;
    }

    @Override
    public void accept(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        if (!isScheduler(type)) {
            Kind known = KINDS.get(type);
            nearest = known != null ? known : KINDS.putIfAbsent(type, kindOf(type));
            if (nearest == Kind.PASSED_THROUGH && frame.getMethodName().equals("<clinit>")) {
                nearest = Kind.HOUSEKEEPING;
            }
        }
    }

    /** Whether a frame of this class lies between a hook and the walk of the stack. */
    static boolean isScheduler(Class<?> type) {
        return type == Muting.class || type.getPackageName().startsWith(SCHEDULER);
    }

    private static Kind kindOf(Class<?> type) {
        Role role = JdkRoles.of(type);
        if (role == Role.APPLICATION) {
            return type.getName().startsWith("dev.snag.core.") ? Kind.HOUSEKEEPING : Kind.APPLICATION;
        }
        return ScheduledCode.passesThrough(type.getName(), role) ? Kind.PASSED_THROUGH : Kind.HOUSEKEEPING;
    }
}
