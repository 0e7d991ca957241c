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

    private final long periodNanos;
    private final Runnable step;
    private final Analyses analyses;

    /** The JVM clears it before anything runs out of memory. */
    private @Nullable SoftReference<byte[]> reserve;

    public Periodic(long periodMillis, Runnable step, Analyses analyses) {
        this.periodNanos = TimeUnit.MILLISECONDS.toNanos(periodMillis);
        this.step = step;
        this.analyses = analyses;
    }

    @Override
    public void run() {
        while (true) {
            try {
                // Not a sleep, so that an application which interrupts every thread does no harm.
                LockSupport.parkNanos(periodNanos);
                Thread.interrupted();
                if (reserve == null || reserve.get() == null) {
                    reserve = new SoftReference<>(new byte[RESERVE_BYTES]);
                }
                analyses.guarded(step);
            } catch (OutOfMemoryError heapIsFull) {
                // The next period tries again.
            }
        }
    }
}
