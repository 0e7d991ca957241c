package dev.snag.demo.barrier;

import dev.snag.demo.support.Backoff;
import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A reusable barrier. The generation and the number of arrivals share one word, so that the last arrival opens the
 * barrier and resets it in one step.
 *
 * <p>{@code arrive} is lock-free, and waiting is blocking by nature. Waiters watch the generation, not the count, so a
 * quick thread that is already in the next round cannot confuse a slow one. What a thread did before it arrived happens
 * before what any thread does once that generation has passed.
 */
public class GenerationBarrier {
    static final VarHandle STATE = Handles.field(MethodHandles.lookup(), GenerationBarrier.class, "state", long.class);
    static final long GENERATION = 1L << Integer.SIZE;

    private final int parties;

    /** The generation in the high half, the arrivals in the low half. */
    private volatile long state;

    public GenerationBarrier(int parties) {
        if (parties < 1) {
            throw new IllegalArgumentException("a barrier needs at least one party, not " + parties);
        }
        this.parties = parties;
    }

    /** Arrives, and waits for the other parties. */
    public void await() {
        int generation = arrive();
        for (long attempt = 0; generationOf(state) == generation; attempt++) {
            Backoff.pause(attempt);
        }
    }

    /** Arrives without waiting, and returns the generation that it was counted in. */
    public int arrive() {
        while (true) {
            long seen = state;
            boolean isLast = (int) seen + 1 == parties;
            if (isLast ? tryOpen(seen) : STATE.compareAndSet(this, seen, seen + 1)) { // linearization point: either CAS
                return generationOf(seen);
            }
        }
    }

    boolean tryOpen(long seen) {
        return STATE.compareAndSet(this, seen, (seen & -GENERATION) + GENERATION);
    }

    private static int generationOf(long state) {
        return (int) (state >>> Integer.SIZE);
    }
}
