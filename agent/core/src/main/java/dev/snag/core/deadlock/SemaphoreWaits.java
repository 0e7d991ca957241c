package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Permits;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A semaphore that is used as a lock: an acquisition waits for any one holder of a permit. */
final class SemaphoreWaits implements WaitKind {
    private final Snapshot snapshot;
    private final IdentityHashMap<Object, Wait> waits = new IdentityHashMap<>();
    private @Nullable Map<Permits.Usage, List<Wait.Blocker>> holders;

    SemaphoreWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        Permits.Usage usage = thread.isParked() ? usageOf(thread.awaited) : null;
        // After a failed hook, a holder may be unknown.
        if (thread.awaited == null || usage == null || !usage.isLock() || Limit.ORDERING_LOST.reached) {
            return null;
        }
        return waits.computeIfAbsent(
                thread.awaited,
                semaphore -> new Wait(
                        semaphore,
                        names -> names.of(usage.label),
                        Use.PERMIT,
                        holders().getOrDefault(usage, List.of()),
                        EndedHolders.of(usage, snapshot)));
    }

    /** Among all threads, since one holder that can move is enough. One that is in an acquisition may have a permit. */
    private Map<Permits.Usage, List<Wait.Blocker>> holders() {
        if (holders == null) {
            holders = new HashMap<>();
            for (ThreadState thread : snapshot.all) {
                Permits.Usage taking = usageOf(thread.activity.awaited());
                if (taking != null && thread.thread.getState() == Thread.State.RUNNABLE) {
                    holders.computeIfAbsent(taking, key -> new ArrayList<>()).add(Wait.Blocker.of(thread, Use.PERMIT));
                }
                for (Permits each = HeldLocks.of(thread).permits; each != null; each = each.next) {
                    int site = each.site;
                    if (each.count > 0) {
                        holders.computeIfAbsent(each.semaphore, key -> new ArrayList<>())
                                .add(new Wait.Blocker(
                                        thread, Use.PERMIT, () -> Hold.trace(site, 0), OptionalInt.of(each.moves)));
                    }
                }
            }
        }
        return holders;
    }

    private static Permits.@Nullable Usage usageOf(@Nullable Object awaited) {
        SyncState state = awaited == null ? null : SyncState.find(awaited);
        return state != null && state.extra() instanceof Permits.Usage usage ? usage : null;
    }
}
