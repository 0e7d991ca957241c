package dev.snag.core.explore;

import dev.snag.runtime.explore.Ending;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Trait;
import org.jspecify.annotations.Nullable;

/** Between two steps of an execution: sees whether it is over, and otherwise lets the strategy choose among the candidates. */
final class Chooser {
    /** A deadlock that other threads keep running beside is looked for at ever longer intervals from here on. */
    private static final int FIRST_LOOK = 1 << 12;

    /** So is one among spin locks, once all threads have stepped aside so often. */
    private static final int FIRST_IDLE_LOOK = 4;

    /** Why a chosen thread goes on. */
    enum Cause {
        READY,
        TIME_OUT,
        /** Although it is not the first that is due, or others could run. */
        EARLY_TIME_OUT,
        SPURIOUS
    }

    /** Watches the steps, and may stop the execution or freeze its threads. */
    interface Observer {
        /** On the thread that has just taken a step. */
        void paused(ScheduledThread scheduled);

        void chosen(ScheduledThread scheduled, boolean preempts, Cause cause);

        void checkForDeadlock();

        /** No thread can run. Returns whether it has thawed one. */
        boolean thaw();
    }

    final Candidates candidates;
    final Lull lull;

    private final Execution execution;
    private final Strategy strategy;
    private final Observer observer;
    private final boolean earlyTimeouts;
    private final long maxSteps;
    private long nextIdleLook = FIRST_IDLE_LOOK;

    Chooser(Execution execution, Strategy strategy, Observer observer, boolean earlyTimeouts, long maxSteps) {
        this.candidates = new Candidates(execution, earlyTimeouts);
        this.lull = new Lull(execution);
        this.execution = execution;
        this.strategy = strategy;
        this.observer = observer;
        this.earlyTimeouts = earlyTimeouts;
        this.maxSteps = maxSteps;
    }

    /** Null if the execution has been stopped, or must wait for news from outside. */
    @Nullable
    ScheduledThread next(@Nullable ScheduledThread last) {
        if (last != null) {
            strategy.stepped(last.footprint);
            strategy.intends(last.number, last.intended, last.intendsToWrite);
            lull.stepped(last);
            observer.paused(last);
            candidates.paused(last);
        }
        checkLimits();
        Outside outside = execution.outside;
        if (outside != null && last != null && execution.stoppedAs == null) {
            if (!candidates.canAnyRun()) {
                return null;
            }
            if (last.aside && outside.hasNews) {
                outside.applyNews();
            }
        }
        Strategy.Choice choice = execution.stoppedAs == null ? choiceAfter(last) : null;
        int chosen = choice == null || execution.stoppedAs != null ? Strategy.NOBODY : strategy.choose(choice);
        if (choice == null || chosen == Strategy.NOBODY) {
            execution.stop(Ending.STOPPED);
            return null;
        }
        ScheduledThread next = execution.threads.get(chosen);
        Cause cause = next.readiness.canGoOn() ? Cause.READY : choice.allows(chosen) ? Cause.TIME_OUT : Cause.SPURIOUS;
        if (cause == Cause.TIME_OUT) {
            next.now = Math.max(next.now, next.readiness.deadline);
        }
        next.steps++;
        long step = execution.steps + 1;
        execution.steps = step;
        candidates.chosen(next, step);
        boolean isEarly = cause == Cause.TIME_OUT && !choice.ready().get(chosen);
        observer.chosen(next, choice.preempts(chosen), isEarly ? Cause.EARLY_TIME_OUT : cause);
        return next;
    }

    private void checkLimits() {
        long steps = execution.steps;
        boolean finished = true;
        for (ScheduledThread scheduled : execution.live) {
            finished &= scheduled.thread.thread.isDaemon();
        }
        finished |= execution.rules.has(Trait.TEST) && execution.threads.get(0).ended;
        if (finished || execution.stoppedAs == Ending.EXITED) {
            for (ScheduledThread scheduled : execution.live) {
                if (scheduled.readiness.canGoOn()
                        || scheduled.readiness.need == Need.MONITOR
                        || (earlyTimeouts && scheduled.readiness.canTimeOut())) {
                    strategy.leftBehind(scheduled.number);
                }
            }
            observer.checkForDeadlock();
            execution.stop(Ending.FINISHED);
        } else if (!execution.rules.has(Trait.FIRST_RULES) && lull.isHang(steps >= maxSteps)) {
            observer.checkForDeadlock();
            execution.stop(Ending.IDLING);
        } else if (steps >= maxSteps) {
            observer.checkForDeadlock();
            execution.stop(Ending.TOO_MANY_STEPS);
        } else if ((steps >= FIRST_LOOK && Long.bitCount(steps) == 1) || candidates.idleChoices >= nextIdleLook) {
            nextIdleLook = Math.max(nextIdleLook, 2 * candidates.idleChoices);
            observer.checkForDeadlock();
        }
    }

    private Strategy.@Nullable Choice choiceAfter(@Nullable ScheduledThread last) {
        if (!candidates.canAnyRun() && !(observer.thaw() && candidates.canAnyRun())) {
            observer.checkForDeadlock();
            if (execution.outsider != null && execution.outside == null) {
                execution.stop(Ending.OUTSIDE);
            }
        }
        Strategy.Choice choice = candidates.after(last);
        if (choice == null) {
            execution.stop(execution.outside == null ? Ending.ASLEEP : Ending.OUTSIDE);
        }
        return choice;
    }
}
