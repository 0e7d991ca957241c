package dev.snag.core.finding;

import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.Optional;

/**
 * A stack as a report holds it: frames in the JDK's format, innermost first.
 *
 * @param complete whether they reach the thread's first frame
 */
public record Stack(List<String> frames, boolean complete) {
    public static Stack of(Trace trace) {
        return new Stack(
                trace.frames().stream().map(frame -> frame.toString().intern()).toList(), trace.complete());
    }

    /** The innermost frame outside the JDK: the code that made the access or acquisition. */
    public Optional<Frame> site() {
        return frames.stream().map(Frame::parse).filter(frame -> !frame.isJdk()).findFirst();
    }

    /** Leaves out the JDK's insides above the method that the application called. */
    public Stack fromCaller() {
        int first = 0;
        while (first < frames.size() && Frame.parse(frames.get(first)).isJdk()) {
            first++;
        }
        return first == 0 || first == frames.size()
                ? this
                : new Stack(frames.subList(first - 1, frames.size()), complete);
    }
}
