package dev.snag.runtime.gate;

import static java.util.concurrent.TimeUnit.SECONDS;

/**
 * When tired code rests, and when it wakes. Times are nanoseconds since the run, or the present test, began.
 *
 * <p>Code stays awake until it has spent an allowance. A race that begins at T and keeps recurring is missed only if code went to
 * rest before T, so the next wake must come by 3T or 20 seconds, whichever is later, and within ten minutes. Each is a little
 * earlier, which leaves the race time to recur.
 */
final class Timetable {
    static final long ALLOWANCE = SECONDS.toNanos(2);

    /** What a check costs at least, so that the allowance is at most 100 million checks. */
    private static final long CHEAPEST_CHECK = 20;

    /** More than this is the program's own time, so the allowance is at least 10 million checks. */
    private static final long DEAREST_CHECK = 200;

    private static final long FIRST_WAKE = SECONDS.toNanos(16);
    private static final long SHORTEST_WAKE = SECONDS.toNanos(3);
    private static final long LONGEST_REST = SECONDS.toNanos(540);

    /** All threads add to it with no synchronisation. A lost update keeps code awake for longer. */
    private long spent;

    private boolean resting;
    private long nextChange;

    /** A thread has taken {@code nanos} over so many checks, and over all that it did between them. */
    void spend(int checks, long nanos) {
        if (spent < ALLOWANCE) {
            spent += Math.min(Math.max(nanos, checks * CHEAPEST_CHECK), checks * DEAREST_CHECK);
        }
    }

    /** Moves on to {@code now}, and returns whether tired code is to rest. */
    boolean restsAt(long now) {
        if (now >= nextChange && resting) {
            resting = false;
            spent = 0;
            nextChange = now + SHORTEST_WAKE;
        } else if (now >= nextChange && spent >= ALLOWANCE) {
            resting = true;
            nextChange = Math.max(FIRST_WAKE, Math.min(3 * (now - SHORTEST_WAKE), now + LONGEST_REST));
        }
        return resting;
    }
}
