package dev.snag.runtime.explore;

import org.jspecify.annotations.Nullable;

/**
 * What one thread that is no daemon has done to one variable. It is <em>watching</em> the variable if it has read it within its last
 * few steps, and does not keep writing it itself. That covers the count of a latch and the flag of a polling loop.
 */
public final class Watch {
    private static final int POLLING_STEPS = 16;

    /** So many writes may be what made the variable ready to wait for. */
    private static final int SETTING_UP = 3;

    private final ScheduledThread user;
    private final @Nullable Watch next;
    private int writes;

    /** How many steps the thread had taken at its latest read, or a negative number if it has made none. */
    private int readAt = -POLLING_STEPS;

    private Watch(ScheduledThread user, @Nullable Watch next) {
        this.user = user;
        this.next = next;
    }

    static void touched(Resource.Location variable, int how, ScheduledThread by) {
        Watch own = null;
        for (Watch watch = variable.watches; watch != null; watch = watch.next) {
            if (watch.user == by) {
                own = watch;
            } else if (how == Footprint.WRITES && watch.isWatching()) {
                by.execution.wroteWatched = true;
                by.execution.watchesPlainFields = false;
            }
        }
        if (own == null && !by.thread.thread.isDaemon()) {
            variable.watches = own = new Watch(by, variable.watches);
        }
        if (own != null && how == Footprint.WRITES) {
            own.writes++;
        } else if (own != null) {
            own.readAt = by.steps;
        }
    }

    /** A thread that waits for good has looked at its variable in the very step in which it blocked. */
    private boolean isWatching() {
        boolean waitsForGood = user.isBlocked() && user.readiness.deadline == ScheduledThread.NEVER;
        return !user.ended && writes <= SETTING_UP && user.steps - readAt < (waitsForGood ? 1 : POLLING_STEPS);
    }
}
