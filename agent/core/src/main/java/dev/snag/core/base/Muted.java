package dev.snag.core.base;

import dev.snag.runtime.Privileged;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs Snag's own work on one of the application's threads, whose order its synchronisation must not change, and whose permissions must not limit it. */
public final class Muted {
    private Muted() {}

    public static <T extends @Nullable Object> T get(Supplier<T> work) {
        return with(true, Privileged.isNeeded() ? () -> Privileged.get(work::get) : work);
    }

    /** For the application's own code, called from Snag's. */
    public static <T extends @Nullable Object> T lifted(Supplier<T> work) {
        return with(false, work);
    }

    public static void run(Runnable work) {
        boolean unused = get(() -> {
            work.run();
            return true;
        });
    }

    private static <T extends @Nullable Object> T with(boolean muted, Supplier<T> work) {
        ThreadState thread = Threads.current();
        boolean wasMuted = thread.muted;
        thread.muted = muted;
        try {
            return work.get();
        } finally {
            thread.muted = wasMuted;
        }
    }
}
