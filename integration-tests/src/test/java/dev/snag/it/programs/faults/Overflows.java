package dev.snag.it.programs.faults;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Two threads hand a counter back and forth in the way that the argument names, each time at the very end of the stack,
 * so that the overflow strikes at every depth of the hooks in turn. It has no race.
 */
public final class Overflows {
    private static final int ROUNDS = 20;

    private final String way;
    private final Object monitor = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicInteger atomicTurn = new AtomicInteger();
    private final ConcurrentHashMap<String, Integer> mapTurn = new ConcurrentHashMap<>();

    /** It orders nothing, but keeps the threads apart: an overflow in a lock's queue breaks that, with or without Snag. */
    private final AtomicInteger baton = new AtomicInteger(1);

    private volatile int volatileTurn;
    private int count;

    private Overflows(String way) {
        this.way = way;
        mapTurn.put("turn", 0);
    }

    public static void main(String[] args) throws InterruptedException {
        Overflows shared = new Overflows(args[0]);
        shared.handOver(0);
        Thread other = new Thread(() -> shared.play(1));
        other.start();
        shared.play(2);
        other.join();
        System.out.println(shared.count == ROUNDS && !shared.lock.isLocked() ? "done" : "count " + shared.count);
    }

    private void play(int first) {
        for (int turn = first; turn < ROUNDS; turn += 2) {
            while (baton.getOpaque() < turn || turn() < turn) {
                LockSupport.parkNanos(100_000);
            }
            handOverAtTheBottom(turn);
            // With or without Snag, the JVM may delay an overflow until the lock is taken.
            while (lock.isHeldByCurrentThread()) {
                lock.unlock();
            }
            baton.setOpaque(turn + 1);
        }
    }

    @SuppressWarnings("InfiniteRecursion")
    private void handOverAtTheBottom(int turn) {
        try {
            handOverAtTheBottom(turn);
        } catch (StackOverflowError noRoom) {
            handOver(turn);
        }
    }

    /** Trying again after an overflow does no harm. */
    private void handOver(int turn) {
        switch (way) {
            case "monitor" -> {
                synchronized (monitor) {
                    count = Math.max(count, turn + 1);
                }
            }
            case "lock" -> {
                lock.lock();
                try {
                    count = Math.max(count, turn + 1);
                } finally {
                    lock.unlock();
                }
            }
            case "atomic" -> {
                count = turn + 1;
                atomicTurn.set(turn + 1);
            }
            case "map" -> {
                if (mapTurn.get("turn") == turn) {
                    count = turn + 1;
                    mapTurn.put("turn", turn + 1);
                }
            }
            default -> {
                count = turn + 1;
                volatileTurn = turn + 1;
            }
        }
    }

    private int turn() {
        return switch (way) {
            case "monitor" -> {
                synchronized (monitor) {
                    yield count;
                }
            }
            case "lock" -> {
                lock.lock();
                try {
                    yield count;
                } finally {
                    lock.unlock();
                }
            }
            case "atomic" -> atomicTurn.get();
            case "map" -> mapTurn.get("turn");
            default -> volatileTurn;
        };
    }
}
