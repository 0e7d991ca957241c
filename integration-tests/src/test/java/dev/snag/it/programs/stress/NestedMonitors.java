package dev.snag.it.programs.stress;

import java.util.stream.LongStream;

/** Nests two of a few monitors in rank order; they may be the same one. */
final class NestedMonitors implements Workload {
    private final Object[] monitors = {new Object(), new Object(), new Object()};
    private final long[] counts = new long[monitors.length];

    @Override
    public void round() {
        int low = Contention.below(monitors.length);
        int high = low + Contention.below(monitors.length - low);
        synchronized (monitors[low]) {
            Contention.dawdle();
            synchronized (monitors[high]) {
                counts[high]++;
            }
        }
    }

    @Override
    public long counted() {
        return LongStream.of(counts).sum();
    }
}
