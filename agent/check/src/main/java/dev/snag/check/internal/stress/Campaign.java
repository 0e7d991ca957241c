package dev.snag.check.internal.stress;

import dev.snag.check.Checker;
import dev.snag.check.Verdict;
import org.jspecify.annotations.Nullable;

/** Runs scenarios until one fails, and then looks for a smaller one that fails too. */
public final class Campaign<T> {
    /** A smaller scenario gets more runs than a fresh one, since it is known that there is something to find. */
    private static final int PATIENCE_WHEN_SHRINKING = 3;

    private static final int MAX_CANDIDATES = 200;

    private final Runner<T> runner;
    private final Checker checker;
    private final int runs;

    public Campaign(Runner<T> runner, Checker checker, int runs) {
        this.runner = runner;
        this.checker = checker;
        this.runs = runs;
    }

    /** Null if every run was correct. */
    public @Nullable Failure test(Scenario<T> scenario) {
        Failure failure = firstFailure(scenario, runs, false);
        return failure == null || failure.violation() == null ? failure : new Shrinking(scenario, failure).run();
    }

    private @Nullable Failure firstFailure(Scenario<T> scenario, long times, boolean shrunk) {
        for (long left = times; left > 0; ) {
            for (Runner.Run run : runner.run(scenario, (int) Math.min(left, runs))) {
                Verdict verdict = run.stuck() == null ? checker.check(run.history()) : null;
                if (!(verdict instanceof Verdict.Witness)) {
                    return new Failure(scenario, shrunk, run, verdict);
                }
                left--;
            }
        }
        return null;
    }

    /** Drops calls in ever smaller chunks, and then moves what it can out of the concurrent part. */
    private final class Shrinking {
        private Scenario<T> smallest;
        private Failure failure;
        private int candidatesLeft = MAX_CANDIDATES;

        Shrinking(Scenario<T> scenario, Failure failure) {
            this.smallest = scenario;
            this.failure = failure;
        }

        Failure run() {
            for (int count = Integer.highestOneBit(Math.max(1, smallest.size() / 4)); count > 1; count /= 2) {
                dropChunks(count);
            }
            int before;
            do {
                before = smallest.size();
                dropChunks(1);
            } while (smallest.size() < before);
            for (int thread = 0; thread < smallest.threads().size(); ) {
                thread += stillFails(smallest.hoisting(thread)) ? 0 : 1;
            }
            return failure;
        }

        private void dropChunks(int count) {
            for (int first = 0; first < smallest.size() && candidatesLeft > 0; ) {
                first += stillFails(smallest.without(first, count)) ? 0 : count;
            }
        }

        private boolean stillFails(Scenario<T> candidate) {
            Failure found =
                    candidatesLeft-- > 0 ? firstFailure(candidate, (long) PATIENCE_WHEN_SHRINKING * runs, true) : null;
            if (found == null) {
                return false;
            }
            if (found.violation() == null) {
                // Each further candidate might cost a whole time-out too.
                candidatesLeft = 0;
                return false;
            }
            smallest = candidate;
            failure = found;
            return true;
        }
    }
}
