package dev.snag.demo.support;

/** How every waiting loop here waits. */
public final class Backoff {
    private static final int SPINS = 64;

    private Backoff() {}

    /** Spins at first, and then gives up the core, which the thread that is waited for may need. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void pause(long attempt) {
        if (attempt < SPINS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }
}
