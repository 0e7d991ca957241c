package dev.snag.core;

import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.function.Supplier;

/** Runs Snag's own work on one of the application's threads, whose order its synchronisation must not change. */
public final class Muted {
    private Muted() {}

    public static <T> T get(Supplier<T> work) {
        ThreadState thread = Threads.current();
        boolean wasMuted = thread.muted;
        thread.muted = true;
        try {
            return work.get();
        } finally {
            thread.muted = wasMuted;
        }
    }

    public static void run(Runnable work) {
        boolean unused = get(() -> {
            work.run();
            return true;
        });
    }
}
