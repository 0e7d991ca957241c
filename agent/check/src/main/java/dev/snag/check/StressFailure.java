package dev.snag.check;

import dev.snag.api.internal.protocol.Explorations;
import dev.snag.check.internal.stress.Failure;
import java.util.Optional;

/** A {@link Stress} test has failed. The message has the timeline, the shrunk scenario and the seed. */
public final class StressFailure extends AssertionError {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    StressFailure(Failure failure, long seed, int scenario) {
        super(
                failure.explanation() + "\nScenario " + scenario + " of seed " + seed
                        + (failure.shrunk() ? ", shrunk" : "") + ":\n" + failure.scenario()
                        + (failure.schedule() == null ? "" : failure.schedule().story()),
                failure.cause());
        this.failure = failure;
    }

    /** The whole history of the run that failed. */
    public History history() {
        return failure.history();
    }

    /** For {@code Exploration.replay}. Empty unless the scheduler ran the scenario. */
    public Optional<String> token() {
        return Optional.ofNullable(failure.schedule()).map(Explorations.Failed::token);
    }

    /** Empty if the threads were stuck, the checker reached a limit, or a schedule failed in another way. */
    public Optional<Violation> violation() {
        return Optional.ofNullable(failure.violation());
    }
}
