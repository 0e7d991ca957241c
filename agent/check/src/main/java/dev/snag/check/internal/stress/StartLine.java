package dev.snag.check.internal.stress;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Lets threads begin each run within nanoseconds of each other, as far as the machine allows.
 *
 * <p>Each run has a counter of its own. With a shared one, a slow thread would read the arrival of a quick one at the
 * next run, and be ordered after all that it did in this one. Meeting only makes overlap likely, and nothing depends
 * on it. So on a busy machine a thread stops waiting once it has used up its allowance, and the test takes no longer.
 */
final class StartLine {
    private static final long ALLOWANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int SPINS_BEFORE_YIELDING = 100;
    private static final int MAX_STAGGER_BITS = 7;

    /** The counters are a cache line apart. */
    private static final int SPACING = 16;

    private final AtomicIntegerArray arrivals;
    private final int threads;

    StartLine(int runs, int threads) {
        this.arrivals = new AtomicIntegerArray(runs * SPACING);
        this.threads = threads;
    }

    /** One thread's side. */
    final class Starter {
        private final SplittableRandom random;
        private long allowance = ALLOWANCE_NANOS;

        Starter(int thread) {
            random = new SplittableRandom(thread);
        }

        @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the last needs this one's.
        void await(int run) {
            long start = System.nanoTime();
            arrivals.incrementAndGet(run * SPACING);
            for (int spins = 1; arrivals.get(run * SPACING) < threads && allowance > 0; spins++) {
                if (spins % SPINS_BEFORE_YIELDING != 0) {
                    Thread.onSpinWait();
                } else if (System.nanoTime() - start < allowance) {
                    Thread.yield();
                } else {
                    break;
                }
            }
            allowance -= System.nanoTime() - start;
            // The last to arrive would always be first away.
            for (int delay = random.nextInt(1 << random.nextInt(MAX_STAGGER_BITS)); delay > 0; delay--) {
                Thread.onSpinWait();
            }
        }
    }
}
