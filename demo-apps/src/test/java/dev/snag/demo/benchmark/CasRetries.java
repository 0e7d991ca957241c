package dev.snag.demo.benchmark;

import dev.snag.demo.counter.CasCounter;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Counts the retries of a CAS loop. If every attempt succeeded with the same probability p, an update would need
 * (1-p)/p of them. Here p is taken from first attempts alone: taken from all, the formula would hold by definition.
 */
@State(Scope.Benchmark)
public class CasRetries {
    /** One thread's counts, which JMH adds up. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Tally {
        public long updates;
        public long firstTimeRight;
        public long retries;

        @Setup(Level.Iteration)
        public void reset() {
            updates = 0;
            firstTimeRight = 0;
            retries = 0;
        }
    }

    private final CasCounter counter = new CasCounter();

    @Benchmark
    public void increment(Tally tally) {
        int failures = 0;
        for (long seen = counter.get(); !counter.tryReplace(seen, seen + 1); seen = counter.get()) {
            failures++;
        }
        tally.updates++;
        tally.firstTimeRight += failures == 0 ? 1 : 0;
        tally.retries += failures;
    }
}
