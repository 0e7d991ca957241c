package dev.snag.it.programs.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** Loaded again and again. It has every kind of site, and leaves traces in objects that outlive it. */
public final class Plugin implements Runnable {
    private static final int[] SQUARES = {0, 1, 4, 9};
    private static int runs;

    private final ReentrantLock lock = new ReentrantLock();
    private final List<String> log = new ArrayList<>();
    private volatile boolean done;
    private long total;

    @Override
    public void run() {
        lock.lock();
        try {
            count();
            for (int square : SQUARES) {
                total += square;
                log.add("square");
            }
        } finally {
            lock.unlock();
        }
        done = total > log.size();
        synchronized (Host.OUTER) {
            synchronized (Host.INNER) {
                Host.plugged += done ? runs : 0;
            }
        }
    }

    private static synchronized void count() {
        runs++;
        Host.call();
    }
}
