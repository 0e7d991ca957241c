package dev.snag.runtime.lock;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.thread.Evidence;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A blocking acquisition that a thread made while it held other locks.
 *
 * @param stretch the thread's count of starts and joins at the time
 * @param lineage the stretches of other threads that start and join ordered before it
 * @param trace the stack of the acquisition
 * @param scope the test that the thread was working for
 */
public record Nesting(
        ThreadRecord thread,
        int stretch,
        Lineage lineage,
        List<Taken> held,
        Taken wanted,
        Trace trace,
        @Nullable Scope scope)
        implements Evidence {
    /**
     * One acquisition.
     *
     * @param visible false for a lock that can be a gate but starts no edge, such as one of the JDK's private ones
     */
    public record Taken(LockIdentity lock, boolean shared, boolean visible, LockSite site, int place) {}

    /** Whether start and join put this before {@code other}. */
    public boolean precedes(Nesting other) {
        return thread == other.thread ? stretch <= other.stretch : other.lineage.includes(thread.id, stretch);
    }
}
