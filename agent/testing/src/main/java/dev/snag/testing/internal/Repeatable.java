package dev.snag.testing.internal;

import org.jspecify.annotations.Nullable;

/** A test of any framework's that can be run again and again, each time with a new instance. */
interface Repeatable {
    String name();

    ExploreSettings settings();

    /** Why it cannot be run again after all, if it cannot. */
    @Nullable
    String obstacle();

    /**
     * Runs it once, from its constructor to its tear-down, and returns what it has failed or been aborted with.
     *
     * @param withEarlier whether the tests that must come before it run first
     */
    @Nullable
    Throwable run(Rerun rerun, boolean withEarlier);

    /** Whether any test must come before it. */
    boolean followsOthers();

    /** Undoes what a run has done to the state of the test's class. */
    default void restore() {}

    /** Tells the framework's own report what came of the test. */
    default void publish(String outcome) {}

    /** What the framework takes for a test that was not run to its end. */
    RuntimeException abort(String message, @Nullable Throwable cause);
}
