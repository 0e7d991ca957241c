package dev.snag.runtime.code;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A site as it was reached: through these callers, with these locks held.
 *
 * @param locks null if they are not known
 */
public record Place(Site site, Trace callers, @Nullable List<HeldLock> locks) {
    public Trace trace() {
        List<StackTraceElement> frames = new ArrayList<>(Trace.of(site).frames());
        frames.addAll(callers.frames());
        return new Trace(frames, callers.complete());
    }
}
