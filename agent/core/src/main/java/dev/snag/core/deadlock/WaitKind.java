package dev.snag.core.deadlock;

import org.jspecify.annotations.Nullable;

/** One kind of resource that threads wait for. An instance serves one snapshot. */
interface WaitKind {
    /** Null if the thread is not in this kind of wait, or if nobody is known to stand in its way. */
    @Nullable
    Wait of(ThreadView thread);
}
