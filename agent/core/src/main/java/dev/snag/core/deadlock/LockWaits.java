package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.lock.HomeMadeCall;
import dev.snag.runtime.lock.LockState;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's {@code Lock}s, {@code StampedLock} and home-made locks. An exclusive acquisition waits for every holder,
 * its own thread included. A shared one waits for the writer, or else for a writer that is queued ahead of it.
 */
final class LockWaits implements WaitKind {
    private final Snapshot snapshot;
    private final IdentityHashMap<Object, List<Wait.Blocker>> holders = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Map<Use, Wait>> waits = new IdentityHashMap<>();
    private final IdentityHashMap<Object, LockQueue> queues = new IdentityHashMap<>();

    LockWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (ThreadView thread : snapshot.waiting.values()) {
            for (ThreadView.Held hold : thread.holds) {
                if (!hold.monitor() && hold.lock() != null) {
                    Use use = Use.ofLock(hold.lock().label.hasModes(), hold.shared());
                    holders.computeIfAbsent(hold.target(), key -> new ArrayList<>())
                            .add(new Wait.Blocker(thread.state, use, hold::trace, OptionalInt.of(hold.moves())));
                }
            }
        }
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        if (thread.awaited instanceof HomeMadeCall call) {
            return ofHomeMade(thread, call);
        }
        ThreadView.Held wanted = thread.wanted;
        LockState lock = wanted == null ? null : wanted.lock();
        if (wanted == null
                || lock == null
                || wanted.monitor()
                || !(thread.suspended || thread.isParked() || snapshot.eager)
                || (!thread.suspended && reenters(thread, wanted, lock))) {
            return null;
        }
        Object sync = wanted.target();
        Use use = thread.suspended ? Use.REENTRY : Use.ofLock(lock.label.hasModes(), wanted.shared());
        Wait wait = waitFor(sync, lock, use, wanted.shared());
        if (!wanted.shared() || wait.isBlocked()) {
            return wait;
        }
        LockQueue queue = queues.computeIfAbsent(sync, key -> new LockQueue(sync, snapshot));
        boolean arriving = snapshot.eager && lock.kind == LockState.Kind.READ_WRITE;
        ThreadView writer = queue.writerAheadOf(thread, arriving);
        return writer == null
                ? null
                : new Wait(sync, wait.name, use, List.of(Wait.Blocker.of(writer.state, Use.QUEUE)));
    }

    /** Whether the thread spins or parks is the lock's own business, and so is its queue. */
    private @Nullable Wait ofHomeMade(ThreadView thread, HomeMadeCall call) {
        boolean shared = call.has(HomeMadeCall.SHARED);
        boolean reenters =
                call.has(HomeMadeCall.REENTRANT) && thread.holds.stream().anyMatch(hold -> hold.lock() == call.state);
        return reenters
                ? null
                : waitFor(call.lock, call.state, Use.ofLock(call.state.label.hasModes(), shared), shared);
    }

    private Wait waitFor(Object sync, LockState lock, Use use, boolean shared) {
        return waits.computeIfAbsent(sync, key -> new EnumMap<>(Use.class))
                .computeIfAbsent(
                        use,
                        key -> new Wait(
                                sync,
                                names -> names.of(lock.label),
                                use,
                                conflicting(sync, shared),
                                EndedHolders.of(lock, snapshot).stream()
                                        .filter(endedHolder -> !shared || endedHolder.use() != Use.READ)
                                        .toList()));
    }

    private List<Wait.Blocker> conflicting(Object sync, boolean shared) {
        return holders.getOrDefault(sync, List.of()).stream()
                .filter(holder -> !shared || holder.use() != Use.READ)
                .toList();
    }

    /** A reentrant lock lets its writer in again in either mode, and a reader in again to read. */
    private static boolean reenters(ThreadView thread, ThreadView.Held wanted, LockState lock) {
        return lock.kind != LockState.Kind.STAMPED
                && wanted.nested()
                && (wanted.shared()
                        || thread.holds.stream().anyMatch(hold -> hold.target() == wanted.target() && !hold.shared()));
    }
}
