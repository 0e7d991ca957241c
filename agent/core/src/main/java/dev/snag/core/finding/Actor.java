package dev.snag.core.finding;

import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * A thread.
 *
 * @param origin null if it is not known
 * @param test the test or test class that it was working for, if any
 * @param scope that test's number in this JVM, or zero
 * @param leftBy the test that started it or gave it its task, if that test had finished
 */
public record Actor(
        String name,
        @Nullable Origin origin,
        @Nullable String test,
        long scope,
        @Nullable String leftBy) {
    /** Who started a thread, and where. */
    public record Origin(String starter, Stack trace) {}

    public Actor(String name, @Nullable Origin origin, @Nullable String test, long scope) {
        this(name, origin, test, scope, null);
    }

    public Actor(String name, @Nullable Origin origin) {
        this(name, origin, null, 0);
    }

    /** The thread as it is now. */
    public static Actor of(@Nullable ThreadRecord thread) {
        ThreadState state = thread == null ? null : thread.state();
        return of(thread, state == null ? null : Attribution.actingFor(state))
                .leftBy(Attribution.ifFinished(thread == null ? null : thread.scope));
    }

    public Actor leftBy(@Nullable String finishedTest) {
        return new Actor(name, origin, test, scope, finishedTest);
    }

    public static Actor of(@Nullable ThreadRecord thread, @Nullable Scope scope) {
        if (thread == null) {
            return new Actor("unknown", null);
        }
        ThreadRecord.Origin start = thread.origin();
        Origin origin = start == null ? null : new Origin(start.starter(), Stack.of(start.trace()));
        return scope == null
                ? new Actor(thread.name(), origin)
                : new Actor(thread.name(), origin, scope.name, scope.id);
    }
}
