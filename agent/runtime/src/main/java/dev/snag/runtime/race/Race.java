package dev.snag.runtime.race;

import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.thread.Evidence;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two conflicting accesses with no happens-before between them.
 *
 * @param lazyCache whether both sides only fill a cache with a value that is safe to race on
 * @param flag a racy field that would cure this race if it were volatile, if there is one
 * @param holder the object, array or class that has the data
 */
public record Race(
        Target target,
        String subject,
        Access earlier,
        Access later,
        boolean lazyCache,
        @Nullable String flag,
        WeakReference<@Nullable Object> holder)
        implements Evidence {
    /** What kind of thing the subject is. */
    public enum Target {
        FIELD,
        STATIC_FIELD,
        ARRAY,
        OBJECT
    }

    /**
     * One side of a race.
     *
     * @param thread null if it is no longer known
     * @param locks null if they are not known
     * @param scope the test that the thread was working for, if that is known
     * @param leftBy the test that had left the thread behind, if any
     */
    public record Access(
            @Nullable ThreadRecord thread,
            boolean write,
            Site site,
            Trace trace,
            @Nullable List<HeldLock> locks,
            @Nullable Scope scope,
            @Nullable String leftBy) {}
}
