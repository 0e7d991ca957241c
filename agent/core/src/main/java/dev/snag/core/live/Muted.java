package dev.snag.core.live;

import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.function.Supplier;

/** Keeps Snag's own work out of the hooks while it runs on one of the application's threads. */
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
