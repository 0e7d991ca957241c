package dev.snag.check.internal.stress;

import dev.snag.check.internal.Text;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Runs a scenario on real threads, and watches for them to get stuck. */
public final class ThreadRunner<T> implements Runner<T> {
    private static final int MAX_RUNS_PER_BATCH = 100;
    private static final int MAX_CALLS_PER_BATCH = 100_000;

    private final Supplier<T> factory;
    private final Duration timeout;

    public ThreadRunner(Supplier<T> factory, Duration timeout) {
        this.factory = factory;
        this.timeout = timeout;
    }

    @Override
    public List<Run> run(Scenario<T> scenario, int times) {
        int fitting = Math.max(1, MAX_CALLS_PER_BATCH / Math.max(1, scenario.size()));
        Batch<T> batch = new Batch<>(scenario, factory, Math.min(times, Math.min(fitting, MAX_RUNS_PER_BATCH)));
        batch.start();
        try {
            long progress = -1;
            // A quick first look, so that threads which stick at once are given up after one time-out.
            for (Duration wait = timeout.dividedBy(10); !batch.awaitEnd(wait); wait = timeout) {
                long before = progress;
                progress = batch.progress();
                if (progress == before) {
                    return List.of(batch.abandon("Stuck: no call has returned for " + Text.of(timeout) + "."));
                }
            }
            return batch.runs();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of(batch.abandon("Interrupted while the scenario was running."));
        }
    }
}
