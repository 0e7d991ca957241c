package dev.snag.core.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a schedule with the same failure and fewer preemptions, or else fewer turns. It lets a turn run on into its
 * thread's next, or leaves it to that one, and keeps whatever still fails, until nothing does or its runs or time are spent.
 */
final class Shrinker {
    private static final int MAX_RUNS = 200;
    private static final int LEAST_STRETCH = 3;

    /** Runs a list of turns as well as it can. Returns what really happened if that has the failure, or else null. */
    private final Function<List<Schedule.Turn>, @Nullable Schedule> rerun;

    private final Deadline deadline;
    private Schedule best;
    private int runsLeft;

    /** Long runs get fewer tries: together they take at most {@code stepBudget} steps. */
    Shrinker(
            Schedule failing,
            long steps,
            long stepBudget,
            Deadline deadline,
            Function<List<Schedule.Turn>, @Nullable Schedule> rerun) {
        this.best = failing;
        this.rerun = rerun;
        this.deadline = deadline;
        this.runsLeft = (int) Math.min(MAX_RUNS, stepBudget / Math.max(1, steps));
    }

    Schedule run() {
        // Half of the runs go to whole stretches, since a sampled schedule may switch at every step.
        int reserve = runsLeft / 2;
        for (int count = best.turns().size() / 2; count >= LEAST_STRETCH; count /= 2) {
            for (int i = 0; i < best.turns().size() && runsLeft > reserve; ) {
                i += improves(without(i, count)) ? 0 : count;
            }
        }
        Schedule before;
        do {
            before = best;
            for (int i = 0; i < best.turns().size() && runsLeft > 0; ) {
                i += improves(runningOn(i)) || improves(without(i, 1)) || (i > 0 && improves(switchingLater(i)))
                        ? 0
                        : 1;
            }
        } while (best.isSimplerThan(before));
        return best;
    }

    private boolean improves(List<Schedule.Turn> turns) {
        runsLeft = deadline.hasPassed() ? 0 : runsLeft;
        Schedule result = runsLeft-- > 0 ? rerun.apply(turns) : null;
        if (result == null || !result.isSimplerThan(best)) {
            return false;
        }
        best = result;
        return true;
    }

    private List<Schedule.Turn> runningOn(int index) {
        List<Schedule.Turn> turns = new ArrayList<>(best.turns());
        int thread = turns.get(index).thread();
        int until = turns.stream()
                .skip(index + 1L)
                .filter(turn -> turn.thread() == thread)
                .mapToInt(Schedule.Turn::until)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        turns.set(index, new Schedule.Turn(thread, until, 0, turns.get(index).spurious()));
        return turns;
    }

    /** The turn before takes one more step, which may be all that this one was preempted for. */
    private List<Schedule.Turn> switchingLater(int index) {
        List<Schedule.Turn> turns = runningOn(index);
        Schedule.Turn before = turns.get(index - 1);
        turns.set(index - 1, new Schedule.Turn(before.thread(), before.until() + 1, 0, before.spurious()));
        return turns;
    }

    private List<Schedule.Turn> without(int index, int count) {
        List<Schedule.Turn> turns = new ArrayList<>(best.turns());
        turns.subList(index, Math.min(turns.size(), index + count)).clear();
        return turns;
    }
}
