package dev.snag.runtime.lock;

import dev.snag.runtime.code.LockLabel;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A lock as the lock-order graph knows it. It outlives the lock. */
public final class LockIdentity extends WeakReference<Object> {
    /** Stands in where the lock is left open. */
    static final LockIdentity NOBODY = new LockIdentity(0, new LockLabel("", null, false), LockIdentity.class);

    public final long id;
    public final LockLabel label;

    /** Null until an {@link Approach} wants it. */
    volatile @Nullable LockGroup group;

    /** Set just before then. */
    long bit;

    /** {@code lifetime} is an object that lives as long as the lock. */
    public LockIdentity(long id, LockLabel label, Object lifetime) {
        super(lifetime);
        this.id = id;
        this.label = label;
    }

    public boolean isCollected() {
        return refersTo(null);
    }

    /** Null if no approach has wanted it. */
    public LockGroup.@Nullable Part asPart() {
        LockGroup own = group;
        return own == null ? null : new LockGroup.Part(own, bit);
    }
}
