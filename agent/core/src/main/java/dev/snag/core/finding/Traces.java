package dev.snag.core.finding;

import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tidies stacks for a reader. */
public final class Traces {
    private static final List<String> WAITING_INSIDES = List.of(
            "java.util.concurrent.",
            "jdk.internal.misc.",
            "java.lang.VirtualThread",
            "java.lang.System$",
            "java.lang.Object",
            "java.lang.Thread",
            "jdk.internal.vm.");

    private Traces() {}

    /** Drops the insides of the JDK's waiting, and keeps the method that was called to wait. */
    public static Trace fromCall(Trace trace) {
        List<StackTraceElement> frames = trace.frames();
        int caller = 0;
        while (caller < frames.size()
                && WAITING_INSIDES.stream().anyMatch(frames.get(caller).getClassName()::startsWith)) {
            caller++;
        }
        return caller == 0 || caller == frames.size()
                ? trace
                : new Trace(frames.subList(caller - 1, frames.size()), trace.complete());
    }

    /** The same, but for a thread that is blocked on a monitor in the JDK's own code, where the place matters. */
    public static Trace fromCall(Trace trace, Thread.State state) {
        boolean entersMonitor = state == Thread.State.BLOCKED
                && trace.frames().stream()
                        .limit(1)
                        .anyMatch(top -> top.getClassName().startsWith("java.util."));
        return entersMonitor ? trace : fromCall(trace);
    }

    /** The first method outside the JDK, which stays the same when lines move and JDKs change. */
    public static String callingMethod(Stack stack) {
        return stack.site().map(Frame::qualifiedMethod).orElse("");
    }

    public static String callingMethod(Trace trace) {
        return callingMethod(Stack.of(trace));
    }

    /**
     * Completes the lone frame at which a held lock was taken, if that method is still on the thread's {@code stack},
     * and only once: then it is, in all but contrived code, the same invocation.
     */
    public static Trace withCallers(Trace taken, Trace stack) {
        if (taken.frames().size() != 1 || taken.complete()) {
            return taken;
        }
        StackTraceElement site = taken.frames().get(0);
        List<StackTraceElement> frames = stack.frames();
        int[] matches = IntStream.range(0, frames.size())
                .filter(i -> frames.get(i).getClassName().equals(site.getClassName())
                        && frames.get(i).getMethodName().equals(site.getMethodName()))
                .toArray();
        if (matches.length != 1
                || frames.get(matches[0]).getLineNumber() <= site.getLineNumber()
                || !stack.complete()) {
            return taken;
        }
        return new Trace(
                Stream.concat(Stream.of(site), frames.stream().skip(matches[0] + 1))
                        .toList(),
                true);
    }
}
