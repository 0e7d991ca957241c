package dev.snag.check;

import dev.snag.check.internal.stress.Failure;
import java.util.Optional;

/** A {@link Stress} test has failed. The message has the timeline, the shrunk scenario and the seed. */
public final class StressFailure extends AssertionError {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    StressFailure(Failure failure, long seed, int scenario) {
        super(
                failure.explanation() + "\nScenario " + scenario + " of seed " + seed
                        + (failure.shrunk() ? ", shrunk" : "") + ":\n" + failure.scenario(),
                failure.cause());
        this.failure = failure;
    }

    /** The whole history of the run that failed. */
    public History history() {
        return failure.history();
    }

    /** Empty if the threads were stuck, or the checker reached a limit. */
    public Optional<Violation> violation() {
        return Optional.ofNullable(failure.violation());
    }
}
