package dev.snag.core.coroutine;

import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.runtime.hooks.CoroutineHooks;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** Passes each event to its thread's {@link Host}, muted. */
public final class CoroutineListener implements CoroutineHooks.Listener {
    private CoroutineListener() {}

    /** Harmless to repeat. */
    public static void install() {
        if (CoroutineHooks.listener == null) {
            CoroutineHooks.listener = new CoroutineListener();
        }
    }

    @Override
    public void on(int event, @Nullable Object subject, @Nullable Object detail, ThreadState thread) {
        Muted.run(() -> {
            try {
                if (event < 0) {
                    Host.of(thread).passSite(~event, subject);
                } else {
                    Host.of(thread).on(CoroutineEvent.numbered(event), subject, detail);
                }
            } catch (RuntimeException | LinkageError failure) {
                Log.LOGGER.debug("a hook on coroutines failed", failure);
                throw failure;
            }
        });
    }
}
