package dev.snag.runtime.explore;

/** What a paused thread needs before it can take its next step. */
public enum Need {
    NOTHING,

    /** Nothing, but it has said that others should run. */
    YIELD,

    /** Nothing, but others must run first. */
    TURN,

    MONITOR,

    /** A notification, and then the monitor. */
    NOTIFICATION,

    PERMIT,

    /** The end of another thread. */
    END,

    /** The end of a static initialiser. */
    INITIALIZATION,

    /** The end of its sleep. */
    TIME,

    /** Its own return from the {@link Outside}. */
    RETURN
}
