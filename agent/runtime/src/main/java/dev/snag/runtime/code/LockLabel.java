package dev.snag.runtime.code;

import dev.snag.runtime.util.Hashes;
import org.jspecify.annotations.Nullable;

/** How a person would name a lock. Locks that nothing tells apart share a label. */
public final class LockLabel {
    public final String type;

    /** Only one lock has this label, so a field that is later found to hold that lock can name it. */
    public final boolean unique;

    /** Such as {@code Account.lock}. */
    public volatile @Nullable String field;

    /** The class that first took a lock with this label, if that is known. */
    public @Nullable String takenBy;

    /** Its lock is home-made, and so may fail to order its holders. */
    public boolean homeMade;

    /** A home-made lock with this label has been used as a read lock. */
    public boolean sharedUse;

    /** At how many places it is held. Lost updates do no harm. */
    public int places;

    public final long hash = Hashes.mix(0, System.identityHashCode(this));

    public boolean hasModes() {
        return sharedUse || type.endsWith("ReadWriteLock") || type.endsWith("StampedLock");
    }

    public LockLabel(String type, @Nullable String field, boolean unique) {
        this.type = type;
        this.field = field;
        this.unique = unique;
    }
}
