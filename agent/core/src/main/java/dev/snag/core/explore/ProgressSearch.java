package dev.snag.core.explore;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps over a run: first it is made with no probe, and then once more for each step inside an operation, with that
 * thread frozen there, or all the others. Each sweep is finished, and the next has another order of steps.
 *
 * <p>Every operation of a lock-free structure finishes when there are only so many, so that check also runs threads in
 * lockstep, where those that merely obstruct each other go on for ever. The wait-free check begins with runs in which the
 * interference has no end.
 */
final class ProgressSearch implements Search {
    private static final int STARVING_RUNS = 8;
    private static final int LONGEST_LOCKSTEP = 4;

    private final Settings.Progress progress;
    private final int bound;
    private final int schedules;
    private final SplittableRandom random;
    private final Deque<ProgressProbe> sweep = new ArrayDeque<>();
    private Supplier<Strategy> order = () -> Strategy.Choice::natural;
    private boolean surveying;

    private int starvingRuns;
    private int runs;

    ProgressSearch(Settings.Progress progress, int bound, long seed, int schedules) {
        this.progress = progress;
        this.bound = bound;
        this.schedules = schedules;
        this.random = new SplittableRandom(seed);
        this.starvingRuns = progress == Settings.Progress.WAIT_FREE ? STARVING_RUNS : 0;
    }

    @Override
    public @Nullable Attempt next() {
        if (starvingRuns > 0) {
            starvingRuns--;
            long seed = random.nextLong();
            return new Attempt(
                    threads -> new Starvation(threads, seed),
                    new ProgressProbe(ProgressProbe.Kind.STARVE_IT, Starvation.VICTIM, 0, bound));
        }
        surveying = sweep.isEmpty();
        if (runs++ >= schedules && surveying) {
            return null;
        }
        if (surveying) {
            chooseOrder();
            sweep.add(
                    obstructionOnly() ? ProgressProbe.NONE : new ProgressProbe(ProgressProbe.Kind.BOUND, 0, 0, bound));
        }
        Strategy strategy = order.get();
        return new Attempt(threads -> strategy, sweep.remove());
    }

    @Override
    public void passed(Trial trial) {
        if (surveying) {
            ProgressProbe.Kind kind =
                    obstructionOnly() ? ProgressProbe.Kind.FREEZE_THE_OTHERS : ProgressProbe.Kind.FREEZE_IT;
            for (ProgressWatch.Position position : trial.positionsInOperations()) {
                sweep.add(new ProgressProbe(kind, position.thread(), position.step(), bound));
            }
        }
    }

    private boolean obstructionOnly() {
        return progress == Settings.Progress.OBSTRUCTION_FREE;
    }

    /** An operation that is left alone must find the others in the middle of theirs. */
    private void chooseOrder() {
        long seed = random.nextLong();
        int stride = 1 + random.nextInt(LONGEST_LOCKSTEP);
        order = switch (obstructionOnly() ? 0 : random.nextInt(3)) {
            case 0 -> () -> randomWalk(new SplittableRandom(seed), stride);
            case 1 -> () -> new Lockstep(stride);
            default -> () -> Strategy.Choice::natural;
        };
    }

    private static Strategy randomWalk(SplittableRandom random, int meanTurn) {
        return choice -> {
            int[] ready = choice.ready().stream().toArray();
            return random.nextInt(meanTurn) == 0 ? ready[random.nextInt(ready.length)] : choice.natural();
        };
    }

    /** Each thread in turn takes the same number of steps. The first, which starts them, goes whenever it can. */
    private static final class Lockstep implements Strategy {
        private final int stride;
        private int thread;
        private int taken;

        Lockstep(int stride) {
            this.stride = stride;
        }

        @Override
        public int choose(Choice choice) {
            if (choice.ready().get(0)) {
                return 0;
            }
            if (taken == stride || !choice.ready().get(thread)) {
                int next = choice.ready().nextSetBit(thread + 1);
                thread = next >= 0 ? next : choice.ready().nextSetBit(0);
                taken = 0;
            }
            taken++;
            return thread;
        }
    }
}
