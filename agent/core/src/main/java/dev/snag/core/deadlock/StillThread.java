package dev.snag.core.deadlock;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One stretch in which a thread has waited without stirring, as far as the watchdog's looks can tell. */
final class StillThread {
    static final Comparator<StillThread> LATEST_FIRST = Comparator.comparingLong((StillThread still) -> -still.since)
            .thenComparingLong(still -> still.thread.record.id);

    /** A wait with a time-out this long is as good as one with none, for a stall. */
    private static final long ENDLESS_NANOS = TimeUnit.HOURS.toNanos(1);

    final ThreadState thread;
    final Thread.State state;

    private final long since = System.nanoTime();
    private final int activity;
    private int looks;
    private @Nullable WaitPoint point;

    StillThread(ThreadState thread, Thread.State state) {
        this.thread = thread;
        this.state = state;
        this.activity = activityOf(thread);
    }

    /** Counts one more look, if the thread has not stirred. */
    boolean lastsThrough(Thread.State present) {
        looks++;
        return present == state && activityOf(thread) == activity;
    }

    boolean lasts() {
        return thread.thread.getState() == state && activityOf(thread) == activity;
    }

    long nanos() {
        return System.nanoTime() - since;
    }

    /** Each look finds a thread on the shelf unchanged. */
    int looks() {
        return thread.shelved ? Integer.MAX_VALUE : looks;
    }

    boolean hasPoint() {
        return point != null;
    }

    /** The first call takes the thread's stack. */
    WaitPoint point() {
        if (point == null) {
            point = WaitPoint.of(thread, state);
        }
        return point;
    }

    /** Whether no time-out will end it within the hour. */
    boolean isEndless() {
        return !point().timed() || (point().parked() && PartyLog.of(thread).parkNanos >= ENDLESS_NANOS);
    }

    /** For a timed wait. Zero if it is not known. */
    long nanosToTimeOut() {
        return point().parked() ? Math.max(0, PartyLog.of(thread).parkNanos - nanos()) : 0;
    }

    /** For a thread in a timed wait. A sleep since its latest {@code park} shows in its blocker. */
    static boolean isParkedForLong(ThreadState thread) {
        return PartyLog.of(thread).parkNanos >= ENDLESS_NANOS && LockSupport.getBlocker(thread.thread) != null;
    }

    private static int activityOf(ThreadState thread) {
        VarHandle.acquireFence();
        return thread.activity.moves + thread.activity.jobs + PartyLog.of(thread).parks;
    }
}
