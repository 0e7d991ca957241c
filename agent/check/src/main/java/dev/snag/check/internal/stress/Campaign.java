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
                    return new Failure(scenario, shrunk, run, verdict, null);
                }
                left--;
            }
        }
        return null;
    }

    /** Keeps the failure of the smallest scenario so far. */
    private final class Shrinking {
        private final Scenario<T> scenario;
        private Failure failure;
        private int candidatesLeft = MAX_CANDIDATES;

        Shrinking(Scenario<T> scenario, Failure failure) {
            this.scenario = scenario;
            this.failure = failure;
        }

        Failure run() {
            scenario.shrink(this::stillFails);
            return failure;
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

            failure = found;
            return true;
        }
    }
}
