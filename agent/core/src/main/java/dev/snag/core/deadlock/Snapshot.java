package dev.snag.core.deadlock;

import dev.snag.runtime.party.EndedThreads;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The threads that may be stuck. Any other thread counts as able to move, so what it holds does not matter. */
final class Snapshot {
    final List<ThreadState> all;
    final Map<ThreadState, ThreadView> waiting = new LinkedHashMap<>();

    /** Whether a published want counts before its thread has parked, as it must when refusing one. */
    final boolean eager;

    /** Whether to leave out a wait that only a stall may rest on. */
    boolean needsProof = true;

    private @Nullable List<PartyLog> endedThreads;

    Snapshot(List<ThreadState> all, boolean eager) {
        this.all = all;
        this.eager = eager;
    }

    /** The ended threads that may hold something. Their locks are no cycle, and so are not refused. */
    List<PartyLog> endedThreads() {
        if (endedThreads == null) {
            endedThreads = eager ? List.of() : EndedThreads.notable();
        }
        return endedThreads;
    }

    @Nullable
    ThreadView viewOf(@Nullable Object thread) {
        ThreadState state = thread instanceof Thread known ? Threads.find(known) : null;
        return state == null ? null : waiting.get(state);
    }
}
