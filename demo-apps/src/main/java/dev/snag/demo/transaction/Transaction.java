package dev.snag.demo.transaction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** The reads and writes of one running transaction. */
public final class Transaction {
    private final Set<Cell<?>> locked;

    /** The newest first. */
    private final Deque<Runnable> undoLog = new ArrayDeque<>();

    Transaction(Set<Cell<?>> locked) {
        this.locked = locked;
    }

    public <V> V get(Cell<V> cell) {
        if (!locked.contains(cell)) {
            throw new IllegalStateException("the transaction did not declare this cell, or has ended");
        }
        return cell.value;
    }

    public <V> void set(Cell<V> cell, V value) {
        V old = get(cell);
        cell.value = requireNonNull(value);
        undoLog.push(() -> cell.value = old);
    }

    void rollBack() {
        undoLog.forEach(Runnable::run);
    }
}
