package dev.snag.runtime.stack;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;

/** Finds the code on whose behalf the JDK's collections are running. */
public final class Callers extends FrameVisitor {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private boolean checked;

    private Callers() {}

    /** Whether the nearest frame outside the collections is in a class whose accesses are checked. */
    public static boolean areChecked(ThreadState thread) {
        Callers callers = new Callers();
        callers.walk(WALKER, thread);
        return callers.checked;
    }

    @Override
    protected boolean visit(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        if (Vm.isJdk(type)) {
            return type.getName().startsWith("java.util.") || type.getName().startsWith("java.lang.");
        }
        checked = WovenClass.tracksCallsIn(type);
        return false;
    }
}
