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
    PAST_RACES,

    /** A time-out may fire while others can run, if it falls due at about the time that they have reached. */
    TIES,

    /** A time-out or a sleep of the product's may end at any moment. */
    PRODUCT_TIMERS,

    /** A sleep ends only when its time has come, so others get their work done and shorter time-outs fire first. */
    STRICT_SLEEPS,

    /** The execution works with its own copy of each thread pool that is older. */
    OWN_POOLS,

    /** Threads may come from and go to the {@link Outside}. */
    OPEN,
    /** In spite of {@link #STRICT_SLEEPS}, a sleep may end while others have work left. */
    EARLY_SLEEPS
}
