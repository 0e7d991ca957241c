package dev.snag.demo.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one body on several threads at once. Only their start and their end order them. */
public final class Crowd {
    /** More than a small machine has cores, so that threads are also preempted in mid-operation. */
    public static final int THREADS = 4;

    /** How often a workload repeats its step on each thread. */
    public static final int ROUNDS = 5_000;

    /** What each thread does. */
    public interface Body {
        void run(int thread) throws InterruptedException;
    }

    private Crowd() {}

    /** Returns when all have ended, and fails as soon as one does. */
    public static void run(Body body) {
        List<Thread> threads = new ArrayList<>();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        for (int i = 0; i < THREADS; i++) {
            int number = i;
            Thread thread = new Thread(() -> runOrThrow(body, number), "worker-" + (i + 1));
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, thrown) -> failure.compareAndSet(null, thrown));
            threads.add(thread);
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            while (thread.isAlive() && failure.get() == null) {
                runOrThrow(unused -> thread.join(100), 0);
            }
        }
        if (failure.get() != null) {
            throw new AssertionError("a worker failed with " + failure.get(), failure.get());
        }
    }

    /** Two threads, for a scene under the scheduler, which sees to their failures. */
    public static void pair(Body body) throws InterruptedException {
        Thread other = new Thread(() -> runOrThrow(body, 1), "other");
        other.start();
        body.run(0);
        other.join();
    }

    private static void runOrThrow(Body body, int number) {
        try {
            body.run(number);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted", e);
        }
    }
}
