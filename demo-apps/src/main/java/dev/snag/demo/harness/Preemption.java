package dev.snag.demo.harness;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Marks the place in a twin where its bug needs another thread to get in.
 *
 * <p>Such a window is a few nanoseconds wide, and a stress run on two cores can miss it for minutes. So the demos pause
 * there now and then, as the operating system might at any time. A pause orders nothing. Until they ask, this does nothing.
 */
public final class Preemption {
    private static final int ONE_IN = 4;
    private static final long NANOS = 20_000;

    private static volatile boolean enabled;

    private Preemption() {}

    public static void enable() {
        enabled = true;
    }

    public static void mayStrike() {
        if (enabled && ThreadLocalRandom.current().nextInt(ONE_IN) == 0) {
            LockSupport.parkNanos(NANOS);
        }
    }
}
