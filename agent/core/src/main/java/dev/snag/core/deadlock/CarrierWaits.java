package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * A virtual thread that is ready to run waits for any one carrier, once every carrier is pinned. A thread that is queued
 * on a lock waits for such a thread if that is ahead of it, even while the lock is free: the turn has gone to that one.
 */
final class CarrierWaits implements WaitKind {
    private final Snapshot snapshot;
    private boolean searched;
    private @Nullable Wait forCarrier;

    CarrierWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    static boolean lacksCarrier(ThreadState thread) {
        return thread.record.virtual && thread.thread.getState() == Thread.State.RUNNABLE && carrierOf(thread) == null;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        if (snapshot.eager) {
            return null;
        }
        if (lacksCarrier(thread.state)) {
            thread.recheck = () -> lacksCarrier(thread.state);
            return forCarrier();
        }
        ThreadView.Held wanted = thread.wanted;
        if (wanted == null || wanted.monitor() || thread.suspended || !thread.isParked()) {
            return null;
        }
        Object front = InstanceFields.reference(InstanceFields.reference(wanted.target(), "head"), "next");
        ThreadView first = snapshot.viewOf(InstanceFields.reference(front, "waiter"));
        return first == null || !lacksCarrier(first.state) || forCarrier() == null
                ? null
                : new Wait(
                        wanted.target(),
                        wanted::name,
                        Use.ofLock(wanted.lock() != null && wanted.lock().label.hasModes(), wanted.shared()),
                        List.of(Wait.Blocker.of(first.state, Use.TURN)));
    }

    private @Nullable Wait forCarrier() {
        if (!searched) {
            searched = true;
            forCarrier = findPinned();
        }
        return forCarrier;
    }

    private @Nullable Wait findPinned() {
        List<Wait.Blocker> mounted = new ArrayList<>();
        Object scheduler = null;
        for (ThreadState thread : snapshot.all) {
            Object carrier = thread.record.virtual ? carrierOf(thread) : null;
            if (carrier != null) {
                scheduler = InstanceFields.reference(carrier, "pool");
                mounted.add(Wait.Blocker.of(thread, Use.CARRIER));
            }
        }
        return scheduler instanceof ForkJoinPool pool && Pools.cannotGrow(pool, mounted.size())
                ? new Wait(pool, names -> "the scheduler of virtual threads", Use.CARRIER, mounted)
                : null;
    }

    static @Nullable Object carrierOf(ThreadState thread) {
        return InstanceFields.reference(thread.thread, "carrierThread");
    }
}
