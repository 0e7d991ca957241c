package dev.snag.runtime.stack;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the application's classes that the JDK's housekeeping has called back on the present thread. */
public final class Callbacks extends FrameVisitor {
    private static final StackWalker WALKER = StackWalker.getInstance(
            Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

    private final List<Class<?>> calledBack = new ArrayList<>();

    /** The outermost of the application's frames so far, unless its caller has been judged. */
    private @Nullable Class<?> callee;

    private Callbacks() {}

    public static List<Class<?>> on(ThreadState thread) {
        Callbacks callbacks = new Callbacks();
        callbacks.walk(WALKER, thread);
        return callbacks.calledBack;
    }

    @Override
    protected boolean visit(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        if (!Vm.isJdk(type)) {
            callee = type;
        } else if (callee != null
                && type == Thread.class
                && frame.getMethodName().startsWith("run")) {
            callee = null;
        } else if (callee != null && JdkRoles.keepsObjects(type.getName())) {
            calledBack.add(callee);
            callee = null;
        }
        return true;
    }
}
