package dev.snag.demo.transaction;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.counter.FetchAndAddCounter;
import dev.snag.demo.lock.SpinLock;

/** A variable that only a transaction of {@link TwoPhaseLocking} can reach. It holds no null. */
public final class Cell<V> {
    private static final FetchAndAddCounter RANKS = new FetchAndAddCounter();

    /** Its place in the one order in which all cells are locked. */
    final long rank = RANKS.getAndAdd(1);

    final SpinLock lock = new SpinLock();

    /** Guarded by the lock. */
    V value;

    public Cell(V initial) {
        value = requireNonNull(initial);
    }
}
