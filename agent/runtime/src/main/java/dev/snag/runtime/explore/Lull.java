package dev.snag.runtime.explore;

import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells when only periodic tasks and polling loops are left, and they change nothing that anybody waits for.
 *
 * <p>A <em>lull</em> is a stretch with no progress. Progress is a step in code that the execution has not been in before,
 * the end of a thread that is no daemon, or a write to a variable that such a thread is watching: it has read the variable
 * within its last few steps, and does not keep writing it itself. That covers the count of a latch and the flag of a polling loop.
 *
 * <p>No lull proves a hang, since a loop may count its turns where nobody sees it. So it must be long in both steps and
 * virtual time: an hour, or a minute if the execution has run out of steps. A wait whose time-out has yet to fire keeps
 * it from counting, unless the steps have run out and that is more than an hour away.
 */
public final class Lull {
    private static final long MINUTE = 60_000_000_000L;
    private static final long HOUR = 60 * MINUTE;
    private static final int LEAST_STEPS = 20_000;
    private static final int POLLING_STEPS = 16;

    /** So many writes may be what made the variable ready to wait for. */
    private static final int SETTING_UP = 3;

    /** From here on, plain fields are worth following too. */
    private static final int SUSPICIOUS_STEPS = 1_000;

    /** What one thread has done to one variable. Those of a variable form a list. */
    static final class Use {
        private final ScheduledThread user;
        private final @Nullable Use next;
        private int writes;

        /** How many steps the thread had taken at its latest read, or a negative number if it has made none. */
        private int readAt = -POLLING_STEPS;

        private Use(ScheduledThread user, @Nullable Use next) {
            this.user = user;
            this.next = next;
        }

        /** A thread that waits for good has looked at its variable in the very step in which it blocked. */
        private boolean isWatching() {
            boolean waitsForGood = user.isBlocked() && user.readiness.deadline == ScheduledThread.NEVER;
            return !user.ended && writes <= SETTING_UP && user.steps - readAt < (waitsForGood ? 1 : POLLING_STEPS);
        }
    }

    private final LongSet seen = new LongSet();
    private long steps;
    private long now;
    private long firstStep;
    private long firstNanos;

    public long steps() {
        return steps - firstStep;
    }

    public long nanos() {
        return now - firstNanos;
    }

    public boolean isSuspicious() {
        return steps() >= SUSPICIOUS_STEPS;
    }

    public void stepped(ScheduledThread last) {
        steps++;
        now = Math.max(now, last.now);
        if (seen.add(Hashes.mix(Hashes.mix(0, last.thread.context), last.point()))
                || (last.ended && !last.thread.thread.isDaemon())) {
            end();
        }
    }

    void touched(Resource.Location variable, int how, ScheduledThread by) {
        Use own = null;
        for (Use use = variable.uses; use != null; use = use.next) {
            if (use.user == by) {
                own = use;
            } else if (how == Footprint.WRITES && use.isWatching()) {
                end();
            }
        }
        if (own == null && !by.thread.thread.isDaemon()) {
            variable.uses = own = new Use(by, variable.uses);
        }
        if (own != null && how == Footprint.WRITES) {
            own.writes++;
        } else if (own != null) {
            own.readAt = by.steps;
        }
    }

    public boolean isHang(List<ScheduledThread> live, boolean outOfSteps) {
        if (outOfSteps ? steps() < steps / 2 || nanos() < MINUTE : steps() < LEAST_STEPS || nanos() < HOUR) {
            return false;
        }
        for (ScheduledThread scheduled : live) {
            long deadline = scheduled.readiness.deadline;
            if (!stirs(scheduled) && deadline != ScheduledThread.NEVER && (!outOfSteps || deadline - now < HOUR)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the thread has taken steps in the later half of the lull. */
    public boolean stirs(ScheduledThread scheduled) {
        return scheduled.lastStep > steps - steps() / 2;
    }

    private void end() {
        firstStep = steps;
        firstNanos = now;
    }
}
