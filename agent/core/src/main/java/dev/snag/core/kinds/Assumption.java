package dev.snag.core.kinds;

/** Something that must be true of the program for a deadlock on the resource to hold, and that nothing enforces. */
public record Assumption(Premise premise, String resource) {
    /** The kinds of assumption. */
    public enum Premise {
        PERMITS("only its holders release the permits of %s, as has been so until now"),
        FUTURE("nobody else completes or cancels the awaited future"),
        CONNECTIONS("only the thread that took a connection of %s closes it"),
        POOL_SIZE("nobody enlarges %s"),
        STAMPS("only the thread that took a stamp of %s unlocks it"),
        MUTEX("only the coroutine that holds %s unlocks it"),
        NO_CANCELLATION("nobody cancels a waiting coroutine"),
        NO_INTERRUPT("nobody interrupts a waiting thread");

        private final String clause;

        Premise(String clause) {
            this.clause = clause;
        }
    }

    String describe() {
        return premise.clause.replace("%s", resource);
    }
}
