package warehouse;

import java.util.concurrent.atomic.AtomicBoolean;

/** Runs code on two threads, with the same outcome on any schedule. */
public final class Threads {
    private Threads() {}

    /** The second task follows the first in time, but opaque accesses do not order them. */
    public static void run(Runnable first, Runnable second) {
        AtomicBoolean done = new AtomicBoolean();
        Thread other = new Thread(() -> {
            first.run();
            done.setOpaque(true);
        });
        other.start();
        while (!done.getOpaque()) {
            Thread.yield();
        }
        second.run();
        try {
            other.join();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void twice(Runnable task) {
        run(task, task);
    }
}
