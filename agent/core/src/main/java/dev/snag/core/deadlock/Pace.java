package dev.snag.core.deadlock;

import java.util.concurrent.TimeUnit;

/** Spaces out a search that may read every thread, so that it takes about a hundredth of one processor however many there are. */
final class Pace {
    private static final long PAUSE_PER_THREAD_NANOS = TimeUnit.MICROSECONDS.toNanos(600);

    private final long leastNanos;
    private long dueNanos = System.nanoTime();

    Pace(long leastMillis) {
        leastNanos = TimeUnit.MILLISECONDS.toNanos(leastMillis);
    }

    boolean isDue() {
        return System.nanoTime() - dueNanos >= 0;
    }

    void pauseAfter(int threadsRead) {
        dueNanos = System.nanoTime() + Math.max(leastNanos, threadsRead * PAUSE_PER_THREAD_NANOS);
    }
}
