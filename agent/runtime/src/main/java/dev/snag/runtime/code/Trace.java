package dev.snag.runtime.code;

import java.util.List;

/**
 * Stack frames, innermost first, with none of Snag's.
 *
 * @param complete whether they reach the thread's first frame
 */
public record Trace(List<StackTraceElement> frames, boolean complete) {
    public static final Trace UNKNOWN = new Trace(List.of(), false);

    public static Trace of(Site site) {
        return site.method.isEmpty() ? UNKNOWN : new Trace(List.of(site.frame()), false);
    }
}
