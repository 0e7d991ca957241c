package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Player;
import dev.snag.runtime.explore.Strategy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps over a run: first it is made with no handicap, and then once more for each step inside an operation, with that
 * thread frozen there, or all the others. Each sweep is finished, and the next has another order of steps.
 *
 * <p>Every operation of a lock-free structure finishes when there are only so many, so that check also runs threads in
 * lockstep, where those that merely obstruct each other go on for ever. The wait-free check begins with runs in which the
 * interference has no end.
 */
final class ProgressSearch implements Search {
    private static final int STARVING_RUNS = 8;
    private static final int LONGEST_LOCKSTEP = 4;

    /** The first of the threads that the first one starts. */
    static final int VICTIM = 1;

    private final Settings.Progress progress;
    private final int bound;
    private final int schedules;
    private final SplittableRandom random;
    private final Deque<Handicap> sweep = new ArrayDeque<>();
    private Supplier<Strategy> order = () -> Strategy.Choice::natural;
    private boolean surveying;
    private int expectedChoices;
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
                    players -> new Starvation(players, seed), new Handicap(Handicap.Kind.STARVE_IT, VICTIM, 0, bound));
        }
        surveying = sweep.isEmpty();
        if (runs++ >= schedules && surveying) {
            return null;
        }
        if (surveying) {
            chooseOrder();
            sweep.add(obstructionOnly() ? Handicap.NONE : new Handicap(Handicap.Kind.BOUND, 0, 0, bound));
        }
        Strategy strategy = order.get();
        return new Attempt(players -> strategy, sweep.remove());
    }

    @Override
    public void passed(Trial trial) {
        if (surveying) {
            Handicap.Kind kind = obstructionOnly() ? Handicap.Kind.FREEZE_THE_OTHERS : Handicap.Kind.FREEZE_IT;
            for (ProgressWatch.Position position : trial.positionsInOperations()) {
                sweep.add(new Handicap(kind, position.thread(), position.step(), bound));
            }
            expectedChoices = sweep.size();
        }
    }

    private boolean obstructionOnly() {
        return progress == Settings.Progress.OBSTRUCTION_FREE;
    }

    private void chooseOrder() {
        long seed = random.nextLong();
        int expected = expectedChoices;
        int stride = 1 + random.nextInt(LONGEST_LOCKSTEP);
        boolean inLockstep = !obstructionOnly() && random.nextBoolean();
        order = () -> inLockstep ? new Lockstep(stride) : new Priorities(seed, 2, expected);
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

    /** After each step of the victim, one of the others does a few whole operations. */
    private static final class Starvation implements Strategy {
        private final IntFunction<Player> players;
        private final int operations;
        private final int rivalChoice;
        private int operationsLeft;

        Starvation(IntFunction<Player> players, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            this.players = players;
            this.operations = 1 + random.nextInt(3);
            this.rivalChoice = random.nextInt(Execution.MAX_THREADS);
        }

        @Override
        public int choose(Choice choice) {
            int[] rivals =
                    choice.ready().stream().filter(thread -> thread > VICTIM).toArray();
            if (choice.ready().get(0) || !choice.ready().get(VICTIM) || rivals.length == 0) {
                return choice.ready().nextSetBit(0);
            }
            int rival = rivals[rivalChoice % rivals.length];
            if (players.apply(rival).operationStart >= 0 || operationsLeft-- > 0) {
                return rival;
            }
            operationsLeft = operations;
            return VICTIM;
        }
    }
}
