package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.core.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Thread.join} waits for that thread. */
final class JoinWaits implements WaitKind {
    private final Snapshot snapshot;

    JoinWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        ThreadView joined = thread.isParked() ? snapshot.viewOf(thread.awaited) : null;
        // A main thread that joins itself means to keep a server alive.
        if (joined == null || (joined == thread && keepsAlive(thread))) {
            return null;
        }
        return new Wait(
                joined.state,
                names -> "thread " + Words.quoted(joined.state.record.name()),
                Use.TERMINATION,
                List.of(Wait.Blocker.of(joined.state, Use.TERMINATION)));
    }

    private static boolean keepsAlive(ThreadView thread) {
        return ProgramThreads.isMain(thread.state) && thread.state.record.scope == null && thread.holds.isEmpty();
    }
}
