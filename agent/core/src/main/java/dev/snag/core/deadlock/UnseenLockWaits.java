package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.runtime.Mode;
import dev.snag.runtime.util.InstanceFields;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** After an attach: a {@code Lock} that was taken, or asked for, before there were hooks. The lock itself knows its owner. */
final class UnseenLockWaits implements WaitKind {
    private final Snapshot snapshot;
    private final IdentityHashMap<Object, Wait> waits = new IdentityHashMap<>();

    UnseenLockWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** The synchroniser of the JDK's lock on which the thread is parked with no time-out, or null. */
    static @Nullable Object lockAwaitedBy(Thread thread) {
        Object blocker =
                Mode.attached && thread.getState() == Thread.State.WAITING ? LockSupport.getBlocker(thread) : null;
        return blocker != null && blocker.getClass().getName().startsWith("java.util.concurrent.locks.Reentrant")
                ? blocker
                : null;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        Object sync = lockAwaitedBy(thread.state.thread);
        ThreadView owner = snapshot.viewOf(ownerOf(sync));
        if (sync == null
                || owner == null
                || owner == thread
                || (thread.wanted != null && owner.holds.stream().anyMatch(hold -> hold.target() == sync))) {
            return null;
        }
        thread.recheck = () -> lockAwaitedBy(thread.state.thread) == sync && ownerOf(sync) == owner.state.thread;
        return waits.computeIfAbsent(
                sync,
                key -> new Wait(
                        sync,
                        names -> LockNames.simpleName(sync.getClass().getName().replaceFirst("\\$.*", "")),
                        Use.EXCLUSIVE,
                        List.of(Wait.Blocker.of(owner.state, Use.EXCLUSIVE))));
    }

    private static @Nullable Object ownerOf(@Nullable Object sync) {
        return InstanceFields.reference(sync, "exclusiveOwnerThread");
    }
}
