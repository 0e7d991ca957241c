package dev.snag.runtime.explore;

import dev.snag.runtime.code.Initialization;
import org.jspecify.annotations.Nullable;

/** What a paused thread waits for, and what others have done about it. */
public final class Readiness {
    public Need need = Need.NOTHING;
    public long deadline = ScheduledThread.NEVER;

    /** Whichever the need is about. */
    @Nullable
    Resource monitor;

    /** The thread that it joins, or that has the class. */
    @Nullable
    ScheduledThread joined;

    @Nullable
    Initialization initialization;

    public boolean permit;
    boolean notified;

    /** A {@code notify} has woken it or another: see {@link WaitSet}. */
    boolean mayBeNotified;

    /** It waits in a call that may return for no reason. */
    public boolean mayWakeSpuriously;

    /** Holds its interrupt status while it is paused, since the real one would keep it from parking. */
    public boolean interrupted;

    /** Its time-out may fire while others can run. */
    public boolean mayFireEarly;

    /** It has come back from outside, or others have worked for so long that its sleep must be over. */
    public boolean isDue;

    /** The execution's count of steps at which that is so of its sleep. */
    public long dueStep;

    public boolean canGoOn() {
        return switch (need) {
            case NOTHING, YIELD, TURN -> true;
            case MONITOR -> isFree();
            case NOTIFICATION -> (notified || mayBeNotified || interrupted) && isFree();
            case PERMIT -> permit || interrupted;
            case END -> interrupted || (joined != null && joined.ended);
            case INITIALIZATION -> joined != null && !joined.runs(initialization);
            case TIME -> interrupted || isDue;
            case RETURN -> isDue;
        };
    }

    public boolean canTimeOut() {
        return deadline != ScheduledThread.NEVER && !canGoOn() && isFree();
    }

    public boolean canWakeSpuriously() {
        return mayWakeSpuriously && !canGoOn() && isFree();
    }

    Thread.State state() {
        if ((canGoOn() && !mayBeNotified) || need == Need.RETURN) {
            return Thread.State.RUNNABLE;
        }
        if (need == Need.MONITOR || (need == Need.NOTIFICATION && (notified || interrupted))) {
            return Thread.State.BLOCKED;
        }
        return deadline == ScheduledThread.NEVER ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
    }

    /** The thread runs again. Only its permit outlasts a wait. */
    void clear() {
        need = Need.NOTHING;
        deadline = ScheduledThread.NEVER;
        monitor = null;
        interrupted = false;
        mayWakeSpuriously = false;
        mayFireEarly = false;
        isDue = false;
    }

    private boolean isFree() {
        return monitor == null || monitor.owner == null;
    }
}
