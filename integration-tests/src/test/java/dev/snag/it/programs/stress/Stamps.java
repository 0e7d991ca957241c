package dev.snag.it.programs.stress;

import java.util.concurrent.locks.StampedLock;

/** Uses a {@link StampedLock} in every way: optimistically, by its views, and with conversions. */
final class Stamps implements Workload {
    private final StampedLock lock = new StampedLock();
    private long count;
    private long copy;

    @Override
    public void round() {
        long optimistic = lock.tryOptimisticRead();
        boolean torn = count != copy;
        if (lock.validate(optimistic) && torn) {
            throw new AssertionError("a validated read saw half a write");
        }
        if (Contention.below(2) == 0) {
            Contention.holding(lock.asReadLock(), Contention::dawdle);
            Contention.holding(lock.asWriteLock(), this::write);
        } else {
            upgradeAndWrite();
        }
    }

    @Override
    public long counted() {
        return count;
    }

    private void upgradeAndWrite() {
        long read = lock.readLock();
        Contention.dawdle();
        long written = lock.tryConvertToWriteLock(read);
        if (written == 0) {
            lock.unlockRead(read);
            written = lock.writeLock();
        }
        write();
        lock.unlock(lock.tryConvertToReadLock(written));
    }

    private void write() {
        count++;
        copy = count;
    }
}
