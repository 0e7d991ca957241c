package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.Explorations;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One schedule's run of a test. Jupiter itself runs it, so that it gets its instance, arguments and extensions as ever.
 *
 * <p>Only the test's own <em>parts</em> are scheduled: its constructor, set-up, body and tear-down. Jupiter and the other
 * extensions are set aside, so a token does not depend on what has launched the test.
 */
final class Rerun {
    private static final ThreadLocal<@Nullable Rerun> PRESENT = new ThreadLocal<>();

    private final Explorations explorations;
    private final Runnable beforeParts;
    private boolean hasBegun;
    private boolean partHasThrown;
    private boolean bodyHasRun;
    private @Nullable Throwable thrown;

    Rerun(Explorations explorations, Runnable beforeParts) {
        this.explorations = explorations;
        this.beforeParts = beforeParts;
    }

    /** Null unless Jupiter is calling the hooks for a schedule. */
    static @Nullable Rerun present() {
        return PRESENT.get();
    }

    /** On the schedule's first thread. {@code launch} gives what the test has failed or been aborted with. */
    void run(Supplier<@Nullable Throwable> launch) {
        explorations.setAside(true);
        try {
            PRESENT.set(this);
            thrown = launch.get();
        } catch (RuntimeException | LinkageError inJupiter) {
            thrown = inJupiter;
        } finally {
            PRESENT.remove();
            explorations.setAside(false);
        }
        if (reachedTheTest() && !wasAborted()) {
            Watch.rethrow(thrown);
        }
    }

    <T> T part(Invocation<T> part, boolean isBody) throws Throwable {
        if (!hasBegun) {
            hasBegun = true;
            beforeParts.run();
        }
        bodyHasRun |= isBody;
        boolean returned = false;
        explorations.setAside(false);
        try {
            T result = part.proceed();
            returned = true;
            return result;
        } finally {
            explorations.setAside(true);
            partHasThrown |= !returned;
        }
    }

    /** If not, Jupiter or an extension would not run it again. */
    boolean reachedTheTest() {
        return bodyHasRun || partHasThrown;
    }

    boolean wasAborted() {
        return thrown instanceof org.opentest4j.TestAbortedException
                || (thrown != null && thrown.getClass().getName().endsWith(".AssumptionViolatedException"));
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }
}
