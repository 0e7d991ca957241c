package dev.snag.api;

/**
 * Thrown, under {@code onDeadlock=throw}, in place of an acquisition that would have completed a deadlock. The lock is
 * untouched, and the message describes the cycle.
 */
public final class DeadlockException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * Makes the exception for one refusal.
     *
     * @param description who holds what and waits for what
     */
    public DeadlockException(String description) {
        super(description);
    }
}
