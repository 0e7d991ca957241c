package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Trait;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out who may take the next step.
 *
 * <p>It is fair, as CHESS is (Musuvathi and Qadeer, PLDI 2008), so that spin loops end under any strategy. A thread that
 * has stepped aside is offered again only when it has waited longest, and either something has changed or all others have
 * stepped aside too. Threads that hand over among themselves step aside as well, once another has starved.
 *
 * <p>A time-out fires when no thread can run, the earliest first. Threads that have all stepped aside are only passing
 * time, so a time-out also fires once their clocks have reached it. Some {@link Trait traits} let it fire sooner.
 */
final class Candidates {
    /** The virtual time that a few turns of a spin loop take. */
    private static final long SPIN_NANOS = 20_000;

    /** How often a thread that could run may be passed over. */
    private static final int STARVED = 2_000;

    /** Times are tied if they differ by no more than this, nor than a tenth of the wait. */
    private static final long TIE_NANOS = 1_000_000;

    /** How many choices have found every thread that can run stepped aside. */
    long idleChoices;

    private final Execution execution;
    private final List<ScheduledThread> live;
    private final boolean earlyTimeouts;
    private final boolean breaksTies;
    private boolean starving;

    Candidates(Execution execution, boolean earlyTimeouts) {
        this.execution = execution;
        this.live = execution.live;
        this.earlyTimeouts = earlyTimeouts;
        this.breaksTies = execution.rules.has(Trait.TIES);
    }

    void paused(ScheduledThread last) {
        last.aside |= starving && !last.ended && last.readiness.canGoOn();
        if (last.aside) {
            last.spins.reset();
            last.changesSeen = execution.changes;
            last.now += SPIN_NANOS;
        }
    }

    void chosen(ScheduledThread next, long step) {
        next.aside = false;
        next.lastStep = step;
        starving = false;
        for (ScheduledThread scheduled : live) {
            scheduled.readiness.isDue |= scheduled.readiness.need == Need.TIME && step >= scheduled.readiness.dueStep;
            scheduled.passedOver = scheduled == next || scheduled.frozen || !scheduled.readiness.canGoOn()
                    ? 0
                    : scheduled.passedOver + 1;
            starving |= scheduled.passedOver >= STARVED;
        }
    }

    boolean canAnyRun() {
        for (ScheduledThread scheduled : live) {
            if (!scheduled.frozen && scheduled.readiness.canGoOn()) {
                return true;
            }
        }
        return false;
    }

    /** Null if no thread can run or time out. */
    Strategy.@Nullable Choice after(@Nullable ScheduledThread last) {
        BitSet ready = new BitSet();
        BitSet timeouts = new BitSet();
        BitSet wakeable = new BitSet();
        ScheduledThread longestWaiting = null;
        ScheduledThread firstDue = null;
        long slowestClock = ScheduledThread.NEVER;
        for (ScheduledThread scheduled : live) {
            if (!scheduled.frozen && scheduled.readiness.canWakeSpuriously()) {
                wakeable.set(scheduled.number);
            }
            if (!scheduled.frozen && scheduled.readiness.canGoOn()) {
                ready.set(scheduled.number, !scheduled.aside);
                slowestClock = Math.min(slowestClock, scheduled.now);
                if (longestWaiting == null || scheduled.lastStep < longestWaiting.lastStep) {
                    longestWaiting = scheduled;
                }
            } else if (!scheduled.frozen && scheduled.readiness.canTimeOut()) {
                timeouts.set(scheduled.number, earlyTimeouts || scheduled.readiness.mayFireEarly);
                if (firstDue == null || scheduled.readiness.deadline < firstDue.readiness.deadline) {
                    firstDue = scheduled;
                }
            }
        }
        idleChoices += ready.isEmpty() && longestWaiting != null ? 1 : 0;
        if (ready.isEmpty() && firstDue != null && firstDue.readiness.deadline <= slowestClock) {
            ready.set(firstDue.number);
            timeouts.clear(firstDue.number);
        } else if (longestWaiting != null && (ready.isEmpty() || longestWaiting.changesSeen != execution.changes)) {
            ready.set(longestWaiting.number);
        }
        if (breaksTies && firstDue != null) {
            addTies(longestWaiting != null ? slowestClock : firstDue.readiness.deadline, timeouts);
            timeouts.andNot(ready);
        }
        int running = last != null && !last.aside && ready.get(last.number) && last.readiness.canGoOn()
                ? last.number
                : Strategy.NOBODY;
        int spinning = last != null && last.aside ? last.number : Strategy.NOBODY;
        wakeable.andNot(ready);
        wakeable.andNot(timeouts);
        return ready.isEmpty() ? null : new Strategy.Choice(ready, timeouts, wakeable, running, spinning);
    }

    /** How much virtual time is left until the first time-out. */
    long nanosToFirstTimeout() {
        long now = 0;
        long first = ScheduledThread.NEVER;
        for (ScheduledThread scheduled : live) {
            now = Math.max(now, scheduled.now);
            first = scheduled.readiness.canTimeOut() ? Math.min(first, scheduled.readiness.deadline) : first;
        }
        return first == ScheduledThread.NEVER ? first : Math.max(0, first - now);
    }

    private void addTies(long time, BitSet timeouts) {
        for (ScheduledThread scheduled : live) {
            long deadline = scheduled.readiness.deadline;
            if (!scheduled.frozen
                    && scheduled.readiness.canTimeOut()
                    && Math.abs(deadline - time) <= Math.min(TIE_NANOS, (deadline - scheduled.now) / 10)) {
                timeouts.set(scheduled.number);
            }
        }
    }
}
