package dev.snag.demo.harness;

import dev.snag.api.Exploration;
import dev.snag.api.ScheduleFailure;
import dev.snag.api.Snag;
import dev.snag.check.Progress;
import dev.snag.check.StressFailure;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The demos under the scheduler. They need the agent's option {@code explore=on}. */
public final class Explorations {
    private static final int PREEMPTIONS = 2;
    private static final int SMALL_SCENARIOS = 10;
    private static final int PROGRESS_SCENARIOS = 5;
    private static final int STEP_BOUND = 300;

    /** Starving an operation takes the right ones beside it. */
    private static final int SCENARIOS_TO_REFUTE = 200;

    /**
     * A failure, and how to have it again.
     *
     * @param scene the number of the subject's scene, or -1 for its operations
     */
    public record Caught(String message, int scene, String token) {}

    private Explorations() {}

    /** Runs every schedule of a few small scenarios up to two preemptions, and returns how many that were. */
    public static int exhaust(Subject subject) {
        Exploration all = Exploration.exhaustive(PREEMPTIONS);
        Exploration.Result operations = subject.operations()
                .get()
                .threads(2)
                .operationsPerThread(2)
                .scenarios(SMALL_SCENARIOS)
                .explore(all);
        return Stream.concat(Stream.of(operations), subject.scenes().stream().map(all::run))
                .mapToInt(result -> {
                    Demo.require(result.isComplete(), true, "whether the search is complete");
                    return result.schedules();
                })
                .sum();
    }

    /** Fails unless the structure keeps its claim, and returns how it breaks the next stronger one. */
    public static Optional<StressFailure> placeProgress(Subject subject, @Nullable Progress claim) {
        if (claim != null) {
            subject.operations()
                    .get()
                    .scenarios(PROGRESS_SCENARIOS)
                    .runsPerScenario(1)
                    .checkProgress(claim, STEP_BOUND);
        }
        if (claim == Progress.WAIT_FREE) {
            return Optional.empty();
        }
        if (claim == null) {
            refute(subject, Progress.OBSTRUCTION_FREE);
        }
        return Optional.of(refute(subject, claim == Progress.LOCK_FREE ? Progress.WAIT_FREE : Progress.LOCK_FREE));
    }

    /** Random schedules, with the default settings. */
    public static Optional<Caught> hunt(Subject subject, long seed) {
        Exploration random = Exploration.random().seed(seed);
        Optional<Caught> caught = Optional.empty();
        for (int scene = subject.scenes().size() - 1; scene >= -1 && caught.isEmpty(); scene--) {
            caught = attempt(subject, scene, seed, random);
        }
        return caught;
    }

    public static Optional<Caught> replay(Subject subject, int scene, String token) {
        return attempt(subject, scene, 0, Exploration.replay(token));
    }

    private static Optional<Caught> attempt(Subject subject, int scene, long seed, Exploration how) {
        try {
            if (scene < 0) {
                subject.operations().get().seed(seed).explore(how);
            } else {
                Snag.Block block = subject.scenes().get(scene);
                how.run(block);
            }
            return Optional.empty();
        } catch (StressFailure failure) {
            return Optional.of(new Caught(
                    String.valueOf(failure.getMessage()), scene, failure.token().orElseThrow()));
        } catch (ScheduleFailure failure) {
            return Optional.of(new Caught(String.valueOf(failure.getMessage()), scene, failure.token()));
        }
    }

    private static StressFailure refute(Subject subject, Progress stronger) {
        try {
            subject.operations()
                    .get()
                    .scenarios(SCENARIOS_TO_REFUTE)
                    .runsPerScenario(1)
                    .checkProgress(stronger, STEP_BOUND);
        } catch (StressFailure failure) {
            return failure;
        }
        throw new AssertionError("it passes the check for " + stronger + ", which it does not claim");
    }
}
