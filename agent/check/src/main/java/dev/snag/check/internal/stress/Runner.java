package dev.snag.check.internal.stress;

import dev.snag.check.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whatever interleaves a scenario's threads. */
public interface Runner<T> {
    /**
     * One run.
     *
     * @param thrown the exceptions that are results in the history
     * @param stuck null if the run ended, and otherwise where its threads stand
     */
    record Run(
            History history,
            List<Throwable> thrown,
            @Nullable String stuck) {}

    /** Runs the scenario at least once and at most so many times, each time on a new object. */
    List<Run> run(Scenario<T> scenario, int times);
}
