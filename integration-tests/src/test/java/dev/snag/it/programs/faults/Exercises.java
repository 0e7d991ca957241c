package dev.snag.it.programs.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;

/** One use of each kind of hook, on objects that no hook has met. Without Snag, none of them allocates. */
final class Exercises {
    static final int KINDS = 14;

    private static int staticCount;
    private static volatile int staticVolatile;

    private final Object monitor = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final StampedLock stamped = new StampedLock();
    private final Semaphore permits = new Semaphore(1);
    private final CountDownLatch latch = new CountDownLatch(1);
    private final AtomicInteger atomic = new AtomicInteger();
    private final AtomicIntegerArray atomics = new AtomicIntegerArray(1);
    private final Map<String, Boolean> map = new ConcurrentHashMap<>(Map.of("key", false));
    private final List<Boolean> list = new ArrayList<>(List.of(false));
    private final int[] cells = new int[5_000];
    private volatile boolean flag;
    private int count;

    /** Returns whether it had its effect. */
    boolean run(int kind) {
        return switch (kind) {
            case 0 -> ++count > 0;
            case 1 -> {
                staticVolatile = ++staticCount;
                yield staticVolatile > 0;
            }
            case 2 -> {
                flag = true;
                yield flag;
            }
            case 3 -> {
                for (int i = 0; i < cells.length; i++) {
                    cells[i]++;
                }
                yield cells[cells.length - 1] > 0;
            }
            case 4 -> {
                synchronized (monitor) {
                    yield Thread.holdsLock(monitor);
                }
            }
            case 5 -> holdsItself();
            case 6 -> {
                lock.lock();
                try {
                    yield lock.isLocked();
                } finally {
                    lock.unlock();
                }
            }
            case 7 -> {
                stamped.unlock(stamped.tryConvertToWriteLock(stamped.tryOptimisticRead()));
                yield !stamped.isWriteLocked();
            }
            case 8 -> {
                permits.acquireUninterruptibly();
                permits.release();
                yield permits.availablePermits() == 1;
            }
            case 9 -> {
                latch.countDown();
                yield latch.getCount() == 0;
            }
            case 10 -> atomic.compareAndSet(0, 1) && atomics.incrementAndGet(0) == 1;
            case 11 -> {
                map.put("key", true);
                yield map.get("key");
            }
            case 12 -> {
                list.set(0, true);
                yield list.get(0);
            }
            default -> {
                Thread.currentThread().interrupt();
                yield Thread.interrupted();
            }
        };
    }

    private synchronized boolean holdsItself() {
        return Thread.holdsLock(this);
    }
}
