package dev.snag.runtime.lock;

import dev.snag.runtime.code.LockLabel;
import java.lang.ref.WeakReference;
import java.util.List;

/** A lock as the lock-order graph knows it. It outlives the lock. */
public final class LockIdentity extends WeakReference<Object> {
    public final long id;
    public final LockLabel label;

    /** Whether another lock has been wanted under it. Like the next, it belongs to {@link DeadEnds}. */
    boolean leadsOn;

    List<Nesting> waiting = List.of();

    /** {@code lifetime} is an object that lives as long as the lock. */
    public LockIdentity(long id, LockLabel label, Object lifetime) {
        super(lifetime);
        this.id = id;
        this.label = label;
    }

    public boolean isCollected() {
        return refersTo(null);
    }
}
