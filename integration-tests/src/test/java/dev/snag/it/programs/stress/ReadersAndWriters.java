package dev.snag.it.programs.stress;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Re-enters a read lock while writers queue, then writes and downgrades. */
final class ReadersAndWriters implements Workload {
    private final ReadWriteLock lock;
    private long count;
    private long copy;

    ReadersAndWriters(boolean fair) {
        lock = new ReentrantReadWriteLock(fair);
    }

    @Override
    public void round() {
        Contention.holding(lock.readLock(), () -> Contention.holding(lock.readLock(), this::compare));
        Contention.holding(lock.writeLock(), () -> {
            count++;
            copy = count;
            lock.readLock().lock();
        });
        try {
            compare();
        } finally {
            lock.readLock().unlock();
        }
    }

    @Override
    public long counted() {
        return count;
    }

    private void compare() {
        if (count != copy) {
            throw new AssertionError("a reader saw half a write");
        }
    }
}
