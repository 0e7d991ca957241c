package dev.snag.core.finding;

import dev.snag.runtime.Limit;

/** For each limit, what it may have hidden and what to do about that. */
final class LimitMessages {
    private static final String SPLIT = "run fewer tests in each JVM";
    private static final String HEAP = "raise -Xmx";
    private static final String MEMORY = "raise -Xss or -Xmx";

    private LimitMessages() {}

    /** Follows the limit's own description. */
    static String on(Limit limit) {
        return switch (limit) {
            case THREAD_SLOTS ->
                missed("A race between two threads of one slot", "join the threads that have ended, or " + SPLIT);
            case CLOCKS -> missed("Any later race", "make the run shorter");
            case ARRAY_MEMORY ->
                missed("A race on those elements", HEAP + ", or name the classes with large arrays in 'excludes'");
            case PLACES -> "No finding is lost. For whole stacks, " + HEAP;
            case UNLOADED_CODE -> missed("An inversion with that code", SPLIT);
            case ATOMIC_VARIABLES -> missed("A race between threads that use them", HEAP);
            case RACES -> missed("Any later race", "fix some, or narrow 'includes'");
            case NESTINGS -> missed("An inversion of those locks", HEAP + ", or " + SPLIT);
            case HELD_LOCKS -> missed("An inversion of those locks", "test with fewer locks held at once");
            case LINEAGE, NESTING_THREADS -> missed("An inversion with one of the oldest threads", SPLIT);
            case OCCURRENCES -> "Inversions of two locks are all found. For longer ones, " + SPLIT;
            case CYCLE_SEARCH -> missed("An inversion of many locks", SPLIT);
            case SEMAPHORES -> "Only a run that hangs is affected. If this one did, hold fewer semaphores at once";
            case WAIT_SEARCH -> "Only a run that hangs is affected. If this one did, test with fewer tasks";
            case REPEATED_DEADLOCKS -> "No bug is lost. Fix the first, and the others will go with it";
            case ACCESS_CHECK_FAILED -> missed("A race on that access", MEMORY);
            case REFUSAL_FAILED -> "The deadlock, if any, is still reported. To have it refused, " + MEMORY;
            case ORDERING_LOST ->
                missed(
                        "Any later race or inversion",
                        MEMORY + ", or run a test that exhausts them in a JVM of its own");
            case PARTIES_LOST -> missed("Any later stall", MEMORY);
            case COROUTINES_LOST ->
                missed("A later inversion or deadlock on a Mutex", MEMORY + ", or report the output of log=debug");
            case ANALYSIS_FAILED -> missed("A finding of that moment", HEAP);
        };
    }

    private static String missed(String what, String remedy) {
        return what + " may have been missed. To look again, " + remedy;
    }
}
