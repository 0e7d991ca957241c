package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.Threads;
import org.junit.jupiter.api.Test;

class LockStateTest {
    private final int site = Sites.add(new LockSite(Sites.get(Sites.UNKNOWN).owner, "run", 1, 0, null));

    @Test
    void locksUnderWhichMuchCodeRunsShareALabel() {
        LockLabel first = labelOfNewLock();
        assertThat(labelOfNewLock()).isNotSameAs(first).matches(label -> label.unique);

        first.places = 10_000;

        assertThat(labelOfNewLock()).isSameAs(labelOfNewLock()).matches(label -> !label.unique);
    }

    private LockLabel labelOfNewLock() {
        return LockState.ofMonitor(new Object(), Threads.current(), site).label;
    }
}
