package dev.snag.runtime.explore;

/** How an execution ended. */
public enum Ending {
    /** Every thread that is not a daemon has ended. */
    FINISHED,

    /** By {@code System.exit}. */
    EXITED,

    /** A thread has died of an exception. */
    THREW,

    /** No thread can run, and none has a time-out. */
    ASLEEP,

    /** Only periodic tasks and polling loops run, and they change nothing that anybody waits for. */
    IDLING,

    /** By the supervisor or the strategy. */
    STOPPED,

    /** No thread can run, but one outside the execution is involved. */
    OUTSIDE,

    TOO_MANY_STEPS,
    TOO_MANY_THREADS,

    /** The supervisor or the strategy has thrown. */
    FAULT
}
