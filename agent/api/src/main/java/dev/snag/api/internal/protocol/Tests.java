package dev.snag.api.internal.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the agent where tests begin and end, and asks what it has found in them. A <em>scope</em> is one test, fixture or block. */
public interface Tests {
    /** Whether the agent looks for findings of this kind. */
    boolean detects(String kind);

    boolean abandonsStuckTests();

    /** Every test of this JVM is watched, so any finding outside them fails the run, also an earlier one. */
    void watchWholeRun();

    /** Opens a scope on the present thread, and returns its number. The kind is TEST, FIXTURE, BLOCK or CAPTURE. */
    long open(String kind, @Nullable String name);

    /** For a test that was opened under its class's name, since its set-up began before its own was known. */
    void rename(long scope, String name);

    /** What the scope has been charged with so far. */
    List<Charge> findings(long scope);

    /** Closes the scope. If it is not {@code answerable}, its caller can fail nothing, so the run fails instead. */
    List<Charge> close(long scope, boolean answerable);

    /** Names the thread that runs the scope's code from now on. */
    void runOn(long scope, Thread runner);

    /** Whether the thread that {@link #runOn} named will never come back. */
    boolean isAbandoned(long scope);

    /** Whether any other thread is still working for the scope. */
    boolean isBusy(long scope);

    /** The errors that no test has answered for. Each is given out once. */
    List<Charge> takeStrays();

    /** The test was to be explored, and was not. The report and the closing line then name it. */
    void noteUnexplored(String test);

    /** The scope's code has thrown. */
    void noteThrow(long scope);

    /** Null unless this JVM takes part in a hunt. */
    @Nullable
    Hunting hunting();
}
