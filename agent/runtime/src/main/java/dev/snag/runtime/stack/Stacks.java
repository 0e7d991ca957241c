package dev.snag.runtime.stack;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Bridge;
import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.code.WovenLoader;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Takes real stacks. */
public final class Stacks {
    public static final int MAX_FRAMES = 64;

    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 16);
    private static final int MAX_VOUCHED_FRAMES = 24;
    private static final int MAX_INTERNED = Vm.oneForEach(32 << 10, 1 << 18);

    /** It only saves memory, and so starts afresh when it is full. */
    private static final Map<StackTraceElement, StackTraceElement> INTERNED = new HashMap<>();

    /** A method's callers, and the latest loader among their classes. */
    record Callers(Trace trace, WovenLoader youngest) {}

    private Stacks() {}

    /** The present thread's stack, up to {@link #MAX_FRAMES}. */
    @DontInline
    public static Trace full(ThreadState thread) {
        Collector collector = new Collector();
        boolean complete = collector.walk(WALKER, thread);
        return new Trace(List.copyOf(collector.frames), complete);
    }

    /** Another thread's stack, as the JVM gave it. */
    public static Trace of(StackTraceElement[] stack) {
        StackTraceElement[] frames = withoutSnag(stack);
        return new Trace(
                List.of(Arrays.copyOf(frames, Math.min(frames.length, MAX_FRAMES))), frames.length <= MAX_FRAMES);
    }

    /** Also drops what Snag has called, if the stack was taken from inside it. */
    public static StackTraceElement[] withoutSnag(StackTraceElement[] stack) {
        List<StackTraceElement> frames = new ArrayList<>();
        for (StackTraceElement frame : stack) {
            if (FrameVisitor.isSnag(frame.getClassName())) {
                frames.clear();
            } else if (!isHidden(frame)) {
                frames.add(presentable(withoutLoaderAndVersion(frame)));
            }
        }
        return frames.toArray(new StackTraceElement[0]);
    }

    /**
     * The callers of the method that {@code site} is in, as far as {@code context} vouches for them, so that they hold
     * for every later visit with that context. Without a site, the frames from the top.
     */
    @DontInline
    static Callers vouchedCallers(ThreadState thread, long context, @Nullable Site site) {
        Voucher voucher = new Voucher(context, site);
        boolean complete = voucher.walk(WALKER, thread) && voucher.remaining == 0;
        List<StackTraceElement> frames = voucher.frames;
        return new Callers(
                new Trace(List.copyOf(complete ? frames : frames.subList(0, voucher.vouched)), complete),
                voucher.youngest);
    }

    /** The JVM prints these for another thread's frames, but not for an exception's, and IDEs link the shorter form. */
    private static StackTraceElement withoutLoaderAndVersion(StackTraceElement frame) {
        return new StackTraceElement(
                null,
                frame.getModuleName(),
                null,
                frame.getClassName(),
                frame.getMethodName(),
                frame.getFileName(),
                frame.getLineNumber());
    }

    private static boolean isHidden(StackTraceElement frame) {
        return frame.getClassName().contains("/")
                || frame.getClassName().startsWith("java.lang.invoke.")
                || FrameVisitor.isLauncher(frame.getClassName());
    }

    /** A bridge that the weaver made for a method reference shows as the method that has the reference. */
    private static StackTraceElement presentable(StackTraceElement frame) {
        int mark = frame.getMethodName().indexOf(WovenField.MARK);
        return mark < 0
                ? frame
                : new StackTraceElement(
                        Bridge.holderOf(frame.getClassName()),
                        frame.getMethodName().substring(0, mark),
                        frame.getFileName(),
                        frame.getLineNumber());
    }

    private static StackTraceElement intern(StackWalker.StackFrame frame) {
        StackTraceElement element = presentable(frame.toStackTraceElement());
        synchronized (INTERNED) {
            if (INTERNED.size() >= MAX_INTERNED) {
                INTERNED.clear();
            }
            StackTraceElement first = INTERNED.putIfAbsent(element, element);
            return first == null ? element : first;
        }
    }

    private static class Collector extends FrameVisitor {
        final List<StackTraceElement> frames = new ArrayList<>();

        @Override
        protected boolean visit(StackWalker.StackFrame frame) {
            frames.add(intern(frame));
            return frames.size() < MAX_FRAMES;
        }
    }

    /** Peels the context apart, one call at a time. Frames that keep no context count once a later one is vouched. */
    private static final class Voucher extends Collector {
        private static final int CHECKED_BITS = (1 << CallContext.SHIFT) - 1;

        private @Nullable Site skipTo;
        private int calls;
        long remaining;
        int vouched;
        WovenLoader youngest = WovenLoader.of(null);

        Voucher(long context, @Nullable Site site) {
            remaining = context >>> CallContext.SHIFT;
            skipTo = site;
        }

        @Override
        protected boolean visit(StackWalker.StackFrame frame) {
            Class<?> type = frame.getDeclaringClass();
            if (skipTo != null) {
                if (Bridge.holderOf(type.getName()).equals(skipTo.owner.name)) {
                    skipTo = null;
                }
                return true;
            }
            StackTraceElement element = intern(frame);
            frames.add(element);
            if (WovenClass.tracksCallsIn(type)) {
                remaining ^=
                        CallContext.hashOf(element.getClassName(), element.getMethodName(), element.getLineNumber());
                if ((remaining & CHECKED_BITS) != 0) {
                    return false;
                }
                remaining >>>= CallContext.SHIFT;
                vouched = frames.size();
                youngest = youngest.younger(WovenLoader.of(type.getClassLoader()));
                calls++;
            }
            return calls < CallContext.DEPTH && frames.size() < MAX_VOUCHED_FRAMES;
        }
    }
}
