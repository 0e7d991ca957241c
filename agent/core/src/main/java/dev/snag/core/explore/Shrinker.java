package dev.snag.core.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a schedule with the same failure and fewer preemptions, or else fewer turns. It lets a turn run on into its
 * thread's next, or leaves it to that one, and keeps whatever still fails, until nothing does or its runs are spent.
 */
final class Shrinker {
    private static final int MAX_RUNS = 200;

    /** Runs a list of turns as well as it can. Returns what really happened if that has the failure, or else null. */
    private final Function<List<Schedule.Turn>, @Nullable Schedule> rerun;

    private Schedule best;
    private int runsLeft;

    /** Long runs get fewer tries: together they take at most {@code stepBudget} steps. */
    Shrinker(Schedule failing, long steps, long stepBudget, Function<List<Schedule.Turn>, @Nullable Schedule> rerun) {
        this.best = failing;
        this.rerun = rerun;
        this.runsLeft = (int) Math.min(MAX_RUNS, stepBudget / Math.max(1, steps));
    }

    Schedule run() {
        Schedule before;
        do {
            before = best;
            for (int i = 0; i < best.turns().size() && runsLeft > 0; ) {
                i += improves(runningOn(i)) || improves(without(i)) ? 0 : 1;
            }
        } while (best.isSimplerThan(before));
        return best;
    }

    private boolean improves(List<Schedule.Turn> turns) {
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
        turns.set(index, new Schedule.Turn(thread, until, 0));
        return turns;
    }

    private List<Schedule.Turn> without(int index) {
        List<Schedule.Turn> turns = new ArrayList<>(best.turns());
        turns.remove(index);
        return turns;
    }
}
