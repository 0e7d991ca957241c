package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Repeatable} test. Its framework runs it, so that it gets its instance, arguments and extensions as ever, and
 * tells this object of the test's own <em>parts</em>: its constructor, set-up, body and tear-down.
 */
abstract class Rerun {
    private static final ThreadLocal<@Nullable Rerun> PRESENT = new ThreadLocal<>();

    /** A stretch of the test's code. */
    interface Part<T extends @Nullable Object> {
        T proceed() throws Throwable;
    }

    /** One with no result. */
    interface Steps {
        void proceed() throws Throwable;
    }

    private String name = "";
    private boolean partHasThrown;
    private volatile boolean bodyHasRun;
    private @Nullable Throwable thrown;

    /** Null unless the framework is calling the hooks for one. */
    static @Nullable Rerun present() {
        return PRESENT.get();
    }

    final void run(Repeatable test, boolean withEarlier) {
        try {
            PRESENT.set(this);
            name = test.name();
            thrown = test.run(this, withEarlier);
        } catch (RuntimeException | LinkageError inFramework) {
            thrown = inFramework;
        } finally {
            PRESENT.remove();
        }
    }

    /** Whether that is the test itself, and not one that comes before it. */
    final boolean isFor(String test) {
        return name.equals(test);
    }

    final <T extends @Nullable Object> T part(Part<T> part) throws Throwable {
        boolean returned = false;
        beforePart();
        try {
            T result = part.proceed();
            returned = true;
            return result;
        } finally {
            afterPart();
            partHasThrown |= !returned;
        }
    }

    /** Runs a whole test as one part, and returns what it has thrown. */
    final @Nullable Throwable whole(Steps test) {
        return Watch.attempt(() -> part(() -> {
            test.proceed();
            return true;
        }));
    }

    /** Inside a part, and perhaps on a thread that enforces a time-out. */
    final <T extends @Nullable Object> T body(Part<T> body) throws Throwable {
        bodyHasRun = true;
        beforeBody();
        try {
            return body.proceed();
        } finally {
            afterBody();
        }
    }

    void beforePart() {}

    void afterPart() {}

    void beforeBody() throws InterruptedException {}

    void afterBody() throws InterruptedException {}

    /** If not, the framework or an extension would not run it again. */
    final boolean reachedTheTest() {
        return bodyHasRun || partHasThrown;
    }

    final boolean wasAborted() {
        for (Class<?> type = thrown == null ? null : thrown.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getSimpleName().matches("TestAbortedException|AssumptionViolatedException|SkipException")) {
                return true;
            }
        }
        return false;
    }

    final @Nullable Throwable thrown() {
        return thrown;
    }

    final void rethrowFailure() {
        if (reachedTheTest() && !wasAborted()) {
            Watch.rethrow(thrown);
        }
    }
}
