package dev.snag.it.programs.stress;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.LongStream;

/** Nests two of a few fair and unfair locks in rank order; they may be the same one. */
final class NestedLocks implements Workload {
    private final Lock[] locks = {new ReentrantLock(), new ReentrantLock(true), new ReentrantLock()};
    private final long[] counts = new long[locks.length];

    @Override
    public void round() throws InterruptedException {
        int low = Contention.below(locks.length);
        int high = low + Contention.below(locks.length - low);
        locks[low].lockInterruptibly();
        try {
            Contention.holding(locks[high], () -> counts[high]++);
        } finally {
            locks[low].unlock();
        }
    }

    @Override
    public long counted() {
        return LongStream.of(counts).sum();
    }
}
