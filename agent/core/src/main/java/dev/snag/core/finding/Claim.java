package dev.snag.core.finding;

import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.regex.Pattern;

/** A resource, how it is held or wanted, and where. */
public record Claim(String resource, Use use, Stack trace) {
    private static final Pattern WAITS = Pattern.compile(
            "get|getConnection|join|(await|sync|get)Uninterruptibly|await|sync|block(First|Last|ingGet|ingAwait)?");

    public Claim(String resource, Use use, Trace trace) {
        this(resource, use, Stack.of(trace));
    }

    /** Whether the resource has the same name in every run, which threads and pools do not. */
    public boolean isNamedInCode() {
        return use != Use.TERMINATION && use != Use.WORKER;
    }

    /** The method that wanted to wait, past those of a library that only carry the wait out, for telling findings apart. */
    public String waitingMethod() {
        List<Frame> frames = trace.frames().stream()
                .map(Frame::parse)
                .filter(frame -> !frame.isJdk())
                .toList();
        int first = 0;
        for (int i = 0; use == Use.CONNECTION && i < frames.size(); i++) {
            first = frames.get(i).method().equals("getConnection") ? i : first;
        }
        return frames.stream()
                .skip(first)
                .filter(frame -> !WAITS.matcher(frame.method()).matches())
                .findFirst()
                .map(Frame::qualifiedMethod)
                .orElse(Traces.callingMethod(trace));
    }
}
