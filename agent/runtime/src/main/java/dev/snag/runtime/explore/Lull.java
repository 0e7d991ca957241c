package dev.snag.runtime.explore;

import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.Arrays;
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
    private static final int WATCHING_STEPS = 16;

    /** So many writes may be what made the variable ready to wait for. */
    private static final int SETTING_UP = 3;

    /** From here on, plain fields are worth following too. */
    private static final int SUSPICIOUS_STEPS = 1_000;

    /** Who writes one variable, and who watches it. */
    static final class Audience {
        /** By thread. */
        private int[] writes = {};

        private @Nullable ScheduledThread watcher;
        private int watchedAt;

        private boolean isWatched() {
            return watcher != null
                    && !watcher.ended
                    && (watcher.number >= writes.length || writes[watcher.number] <= SETTING_UP)
                    && watcher.steps - watchedAt < WATCHING_STEPS;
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

    void stepped(ScheduledThread last) {
        steps++;
        now = Math.max(now, last.now);
        if (seen.add(Hashes.mix(Hashes.mix(0, last.thread.context), last.point()))
                || (last.ended && !last.thread.thread.isDaemon())) {
            end();
        }
    }

    void touched(Resource.Location variable, int how, ScheduledThread by) {
        if (variable.audience == null) {
            variable.audience = new Audience();
        }
        Audience audience = variable.audience;
        if (how == Footprint.WRITES) {
            if (by.number >= audience.writes.length) {
                audience.writes = Arrays.copyOf(audience.writes, by.number + 1);
            }
            audience.writes[by.number]++;
            if (audience.watcher != by && audience.isWatched()) {
                end();
            }
        } else if ((audience.watcher == by || !audience.isWatched()) && !by.thread.thread.isDaemon()) {
            audience.watcher = by;
            audience.watchedAt = by.steps;
        }
    }

    boolean isHang(List<ScheduledThread> live, boolean outOfSteps) {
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
