package dev.snag.core.explore;

import dev.snag.runtime.explore.ScheduledThread;
import java.util.List;
import java.util.function.IntFunction;

/** Follows a list of turns, and after the last makes no preemption. */
final class Script implements Strategy {
    private final List<Schedule.Turn> turns;
    private final IntFunction<ScheduledThread> threads;
    private final boolean strict;
    private int position;
    private int begun = -1;
    private int check;

    /** If it is {@code strict}, it stops where the code does not follow; otherwise it leaves out what cannot be done. */
    Script(List<Schedule.Turn> turns, IntFunction<ScheduledThread> threads, boolean strict) {
        this.turns = turns;
        this.threads = threads;
        this.strict = strict;
    }

    /** The number of the turn that could not be followed, from one, or zero if all were. Ask at the end. */
    int turnNotFollowed() {
        return position < turns.size() ? position + 1 : 0;
    }

    @Override
    public int choose(Choice choice) {
        for (; position < turns.size(); position++) {
            Schedule.Turn turn = turns.get(position);
            boolean wakes =
                    turn.spurious() && begun != position && choice.wakeable().get(turn.thread());
            if ((wakes || choice.allows(turn.thread())) && threads.apply(turn.thread()).steps < turn.until()) {
                begun = position;
                return strict ? verified(turn) : turn.thread();
            }
            if (strict) {
                return NOBODY;
            }
        }
        return choice.natural();
    }

    private int verified(Schedule.Turn turn) {
        ScheduledThread scheduled = threads.apply(turn.thread());
        check = Schedule.digest(check, scheduled);
        if (scheduled.steps + 1 == turn.until()) {
            if (check != turn.check()) {
                return NOBODY;
            }
            check = 0;
            position++;
        }
        return turn.thread();
    }
}
