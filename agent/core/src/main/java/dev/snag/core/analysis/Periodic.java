package dev.snag.core.analysis;

import java.lang.ref.SoftReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The life of one of the agent's threads: it repeats a step, whatever the application does to it or to the heap.
 *
 * <p>While the heap is full it leaves the step out, and what the hooks have queued waits. A step that ran out of memory
 * could lose that work, or fail in a static initialiser and so break a JDK class for the application too.
 */
public final class Periodic implements Runnable {
    private static final int RESERVE_BYTES = 256 << 10;
    private static final int PAUSE_PER_STEP = 30;

    private final long periodNanos;
    private final long longestNanos;
    private final Runnable step;
    private final Analyses analyses;

    /** The JVM clears it before anything runs out of memory. */
    private @Nullable SoftReference<byte[]> reserve;

    /** After a slow step, the pause is longer, up to {@code longestMillis}. */
    public Periodic(long periodMillis, long longestMillis, Runnable step, Analyses analyses) {
        this.longestNanos = TimeUnit.MILLISECONDS.toNanos(longestMillis);
        this.periodNanos = TimeUnit.MILLISECONDS.toNanos(periodMillis);
        this.step = step;
        this.analyses = analyses;
    }

    @Override
    public void run() {
        long stepNanos = 0;
        while (true) {
            try {
                // Not a sleep, so that an application which interrupts every thread does no harm.
                LockSupport.parkNanos(Math.max(periodNanos, Math.min(longestNanos, PAUSE_PER_STEP * stepNanos)));
                Thread.interrupted();
                if (reserve == null || reserve.get() == null) {
                    reserve = new SoftReference<>(new byte[RESERVE_BYTES]);
                }
                long start = System.nanoTime();
                analyses.guarded(step);
                stepNanos = System.nanoTime() - start;
            } catch (OutOfMemoryError heapIsFull) {
                // The next period tries again.
            }
        }
    }
}
