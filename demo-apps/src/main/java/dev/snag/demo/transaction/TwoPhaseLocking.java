package dev.snag.demo.transaction;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Transactions by conservative, strict two-phase locking: take every lock first, and release none before the end.
 *
 * <p>It is blocking. It is deadlock-free, because all transactions lock in one order, so none waits for a cell below
 * one that it holds. A transaction takes effect at any moment while it holds all of its locks. They do not nest.
 */
public class TwoPhaseLocking {
    /** Runs the body on these cells alone. If it throws, its writes are undone. */
    public <R> R atomically(List<? extends Cell<?>> cells, Function<Transaction, R> body) {
        Set<Cell<?>> locked = new LinkedHashSet<>();
        Transaction transaction = new Transaction(locked);
        try {
            for (Cell<?> cell : inLockingOrder(List.copyOf(new LinkedHashSet<>(cells)))) {
                cell.lock.lock();
                locked.add(cell);
            }
            return body.apply(transaction); // linearization point
        } catch (RuntimeException | Error failure) {
            transaction.rollBack();
            throw failure;
        } finally {
            locked.forEach(cell -> cell.lock.unlock());
            locked.clear();
        }
    }

    List<Cell<?>> inLockingOrder(List<Cell<?>> cells) {
        return cells.stream()
                .sorted(Comparator.comparingLong(cell -> cell.rank))
                .toList();
    }
}
