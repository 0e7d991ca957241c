package dev.snag.runtime.explore;

/** What changes the steps or the end of an execution, so that its token must say it. */
public enum Trait {
    /** The rules of the first tokens: {@code notify} wakes the oldest waiter, and only the limit of steps ends polling. */
    FIRST_RULES,

    /** Every run initialises the classes anew, so their initialisation can have switch points. */
    FRESH_CLASSES,

    /** The execution is over when its first thread has ended, whatever that leaves behind. */
    TEST,

    /** A data race does not end the execution. */
    PAST_RACES
}
