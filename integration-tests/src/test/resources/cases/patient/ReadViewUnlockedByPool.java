// why: A view of a StampedLock has no owner either: a pool's task unlocks what its submitter has locked.
// expect: none

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;

public class ReadViewUnlockedByPool {
    public static void main(String[] args) throws Exception {
        StampedLock snapshot = new StampedLock();
        ExecutorService exporter = Executors.newSingleThreadExecutor();
        exporter.submit(() -> {}).get();
        Lock read = snapshot.asReadLock();
        read.lock();
        exporter.execute(() -> {
            nap(4_000);
            read.unlock();
        });
        snapshot.asWriteLock().lock();
        exporter.shutdown();
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
