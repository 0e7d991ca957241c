// why: A read lock, a stamp and two permits each stay with a thread that has ended, and a fork-join pool waits for its own queue.
// why: A permit whose holder ended normally may have been left on purpose, and main may interrupt the pool, so those only stall.
// options: stallSeconds=1
// hangs: yes
// expect: deadlock threads=writer mentions=leakRead,ended
// expect: deadlock threads=stamp-wanter mentions=leakStamp,IllegalStateException
// expect: deadlock threads=permit-wanter mentions=leakPermit,IllegalStateException
// expect: stall threads=gate-wanter mentions=closeGate
// expect: stall threads=ForkJoinPool-1-worker-1 mentions=worker

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

public class HoldersThatEnded {
    static final ReadWriteLock TABLE = new ReentrantReadWriteLock();
    static final StampedLock POINT = new StampedLock();
    static final Semaphore SLOTS = new Semaphore(1);
    static final Semaphore GATE = new Semaphore(1);

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        for (int i = 0; i < 3; i++) {
            SLOTS.acquire();
            SLOTS.release();
            GATE.acquire();
            GATE.release();
        }
        after(HoldersThatEnded::leakRead, "writer", () -> TABLE.writeLock().lock());
        after(HoldersThatEnded::leakStamp, "stamp-wanter", POINT::readLock);
        after(HoldersThatEnded::leakPermit, "permit-wanter", SLOTS::acquireUninterruptibly);
        after(HoldersThatEnded::closeGate, "gate-wanter", GATE::acquireUninterruptibly);
        ForkJoinPool pool = new ForkJoinPool(1);
        pool.submit(() -> {
            FutureTask<String> inner = new FutureTask<>(() -> "");
            pool.execute(inner);
            return inner.get();
        });
        while (true) {
            Thread.sleep(100);
        }
    }

    static void leakRead() {
        TABLE.readLock().lock();
    }

    static void leakStamp() {
        POINT.writeLock();
        throw new IllegalStateException();
    }

    static void leakPermit() {
        SLOTS.acquireUninterruptibly();
        throw new IllegalStateException();
    }

    static void closeGate() {
        GATE.acquireUninterruptibly();
    }

    static void after(Runnable leak, String name, Runnable want) throws InterruptedException {
        Thread leaker = new Thread(leak);
        leaker.start();
        leaker.join();
        new Thread(want, name).start();
    }
}
