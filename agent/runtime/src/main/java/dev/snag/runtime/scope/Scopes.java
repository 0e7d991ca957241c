package dev.snag.runtime.scope;

import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens and closes the scopes of tests, and keeps {@link Attribution} informed. */
public final class Scopes {
    /** Where the API of 0.1.0 looks for the agent. It is told that the versions differ. */
    public static @Nullable Supplier<Object> desk;

    private static long opened;

    private Scopes() {}

    /** Opens a scope and puts the present thread in it. */
    public static synchronized Scope open(
            ThreadState opener, @Nullable String name, @Nullable Scope parent, boolean isFixture) {
        Scope scope = new Scope(++opened, name, parent, isFixture, opener.epoch);
        // Frameworks run tests on the main thread, unless they run several at a time.
        Attribution.opened(scope, (parent == null || parent.isFixture) && opener.record.origin() != null);
        enter(opener, scope);
        return scope;
    }

    public static void enter(ThreadState thread, @Nullable Scope scope) {
        if (thread.record.scope != scope) {
            thread.record.scopeSince = thread.epoch;
            thread.record.scope = scope;
        }
    }
}
