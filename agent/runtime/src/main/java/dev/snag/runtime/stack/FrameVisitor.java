package dev.snag.runtime.stack;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Walks the present thread's stack below Snag's own frames, with the thread muted, until told to stop. */
public abstract class FrameVisitor
        implements Function<Stream<StackWalker.StackFrame>, Boolean>, Consumer<StackWalker.StackFrame> {
    private static final String RUNTIME = Vm.class.getPackageName() + ".";

    private boolean stopped;

    /** Returns whether to go on. */
    protected abstract boolean visit(StackWalker.StackFrame frame);

    /** Returns whether the walk reached the thread's first frame. */
    protected final boolean walk(StackWalker walker, ThreadState thread) {
        try {
            return new Muting<Boolean>() {
                @Override
                protected Boolean work() {
                    return walker.walk(FrameVisitor.this);
                }
            }.on(thread);
        } catch (InternalError failure) {
            // Newer JDKs make their frames by reflection, and wrap what that throws.
            throw failure.getCause() != null && failure.getCause().getCause() instanceof VirtualMachineError cause
                    ? cause
                    : failure;
        }
    }

    static boolean isSnag(String className) {
        return className.startsWith(RUNTIME) || className.startsWith("dev.snag.core.");
    }

    /** The command that calls a program's main method. */
    static boolean isLauncher(String className) {
        return className.startsWith("dev.snag.cli.");
    }

    @Override
    public final Boolean apply(Stream<StackWalker.StackFrame> stream) {
        Spliterator<StackWalker.StackFrame> frames = stream.spliterator();
        boolean more = true;
        while (more && !stopped) {
            more = frames.tryAdvance(this);
        }
        return !stopped;
    }

    @Override
    public final void accept(StackWalker.StackFrame frame) {
        stopped = !skips(frame.getDeclaringClass()) && !visit(frame);
    }

    protected boolean skips(Class<?> type) {
        return isSnag(type.getName()) || isLauncher(type.getName());
    }
}
