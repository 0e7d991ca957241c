package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Watch;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;

/**
 * Tells when only periodic tasks and polling loops are left, and they change nothing that anybody waits for.
 *
 * <p>A <em>lull</em> is a stretch with no progress. Progress is a step in code that the execution has not been in before,
 * the end of a thread that is no daemon, or a write to a variable that such a thread is {@linkplain Watch watching}.
 *
 * <p>No lull proves a hang, since a loop may count its turns where nobody sees it. So it must be long in both steps and
 * virtual time: an hour, or a minute if the execution has run out of steps. A wait whose time-out has yet to fire keeps
 * it from counting, unless the steps have run out and that is more than an hour away.
 */
final class Lull {
    private static final long MINUTE = 60_000_000_000L;
    private static final long HOUR = 60 * MINUTE;
    private static final int LEAST_STEPS = 20_000;

    /** From here on, plain fields are worth following too. */
    private static final int SUSPICIOUS_STEPS = 1_000;

    private final Execution execution;
    private final LongSet seen = new LongSet();
    private long steps;
    private long now;
    private long firstStep;
    private long firstNanos;

    Lull(Execution execution) {
        this.execution = execution;
    }

    long steps() {
        return steps - firstStep;
    }

    long nanos() {
        return now - firstNanos;
    }

    void stepped(ScheduledThread last) {
        if (execution.wroteWatched) {
            execution.wroteWatched = false;
            end();
        }
        steps++;
        now = Math.max(now, last.now);
        if (seen.add(Hashes.mix(Hashes.mix(0, last.thread.context), last.point()))
                || (last.ended && !last.thread.thread.isDaemon())) {
            end();
        }
        execution.watchesPlainFields = steps() >= SUSPICIOUS_STEPS;
    }

    boolean isHang(boolean outOfSteps) {
        if (outOfSteps ? steps() < steps / 2 || nanos() < MINUTE : steps() < LEAST_STEPS || nanos() < HOUR) {
            return false;
        }
        for (ScheduledThread scheduled : execution.live) {
            long deadline = scheduled.readiness.deadline;
            if (!stirs(scheduled) && deadline != ScheduledThread.NEVER && (!outOfSteps || deadline - now < HOUR)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the thread has taken steps in the later half of the lull. */
    boolean stirs(ScheduledThread scheduled) {
        return scheduled.lastStep > steps - steps() / 2;
    }

    private void end() {
        firstStep = steps;
        firstNanos = now;
    }
}
