package dev.snag.runtime.race;

import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.thread.ThreadState;

/** The writes that have replaced null in one field, in objects that other threads had made. Lost updates do no harm. */
final class LateFills {
    /** A field that is filled more often, such as a tree's link, would race often enough for a wake to see it. */
    private static final int MAX_RARE = 500;

    private static final int MAX_DELAYED = 20;
    private static final long DELAY_NANOS = 2_000_000;

    private int count;
    private int freshStart = -1;

    /** Before the write. Resting code is through a fill so fast that threads seldom meet in it, so the first few wait for company. */
    @SuppressWarnings("ThreadPriorityCheck") // Parking could swallow a permit, and sleeping an interrupt.
    void note(ThreadState thread) {
        count = freshStart == Rest.freshStarts() ? Math.min(count + 1, MAX_RARE + 1) : 1;
        freshStart = Rest.freshStarts();
        if (count <= MAX_DELAYED && Rest.hasBegun() && !thread.record.virtual) {
            for (long start = System.nanoTime(); System.nanoTime() - start < DELAY_NANOS; ) {
                Thread.yield();
            }
        }
    }

    boolean areRare() {
        return freshStart == Rest.freshStarts() && count <= MAX_RARE;
    }
}
