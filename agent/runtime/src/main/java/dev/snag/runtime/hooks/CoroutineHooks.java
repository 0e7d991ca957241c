package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** What Kotlin's coroutines and their {@code Mutex} call. The core does all the work, since few programs need it. */
public final class CoroutineHooks {
    /** The core's side. It gives the events their numbers. */
    public interface Listener {
        void on(int event, @Nullable Object subject, @Nullable Object detail, ThreadState thread);
    }

    /** Set before the first class that calls here is defined. */
    public static volatile @Nullable Listener listener;

    private CoroutineHooks() {}

    public static void on(@Nullable Object subject, @Nullable Object detail, int event, ThreadState thread) {
        Listener present = listener;
        if (present != null && !thread.muted && !Limit.COROUTINES_LOST.reached) {
            try {
                present.on(event, subject, detail, thread);
            } catch (RuntimeException | Error failure) {
                Limit.COROUTINES_LOST.reached = true;
            }
        }
    }
}
