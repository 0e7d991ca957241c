package dev.snag.core.advice;

/** Marks the advice parameter that gets the constant from the method's row in {@link Contracts}. */
@interface Flags {
    /** The lock is taken in its read mode. */
    int SHARED = 1;

    /** The method waits as long as it takes. */
    int BLOCKING = 2;

    /** The first argument is a number of permits. */
    int COUNTED = 4;
}
