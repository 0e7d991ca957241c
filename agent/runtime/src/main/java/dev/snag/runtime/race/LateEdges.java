package dev.snag.runtime.race;

import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.sync.KeptObjects;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** The edges that are too costly to follow as they happen, and are looked for only when a race is about to be reported. */
final class LateEdges {
    private LateEdges() {}

    /** Whether the access {@code word} to {@code target} comes before this thread's present after all. */
    static boolean order(long word, @Nullable Object target, ThreadState thread) {
        if (target != null) {
            // However the thread came by an object, its class was initialised by then.
            InitializationEdges.use(target.getClass(), thread);
        }
        KeptObjects.acquireForCallbacks(thread);
        return thread.hasSeen(word) || Reclamations.order(word, thread);
    }
}
