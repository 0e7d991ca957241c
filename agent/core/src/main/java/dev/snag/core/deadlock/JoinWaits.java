package dev.snag.core.deadlock;

import dev.snag.core.report.Finding;
import dev.snag.core.report.Words;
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
        if (joined == null) {
            return null;
        }
        return new Wait(
                joined.state,
                names -> "thread " + Words.quoted(joined.state.record.name()),
                Finding.Use.TERMINATION,
                List.of(Wait.Blocker.of(joined.state, Finding.Use.TERMINATION)));
    }
}
