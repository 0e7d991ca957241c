package dev.snag.runtime.lock;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Up to 64 locks, so that a set of them takes one bit for each. Locks join in the order in which they are first needed. */
public final class LockGroup {
    /** Some of one group's members. */
    public record Part(LockGroup group, long members) {
        public Part without(long others) {
            return new Part(group, members & ~others);
        }

        /** Leaves out those that are known to be collected. */
        public void addTo(Collection<LockIdentity> locks) {
            for (long left = members; left != 0; left &= left - 1) {
                LockIdentity lock = group.members[Long.numberOfTrailingZeros(left)];
                if (lock != null) {
                    locks.add(lock);
                }
            }
        }
    }

    /** Those with a member that may be alive. Like the next, it is guarded by the class. */
    private static List<LockGroup> all = new ArrayList<>();

    private static @Nullable LockGroup filling;

    private final @Nullable LockIdentity[] members = new LockIdentity[Long.SIZE];
    private int size;
    private volatile long collected;

    private LockGroup() {}

    /** Lets go of the members that have been collected. */
    public static synchronized void sweep() {
        List<LockGroup> kept = new ArrayList<>();
        for (LockGroup group : all) {
            for (int i = 0; i < group.size; i++) {
                LockIdentity member = group.members[i];
                if (member != null && member.isCollected()) {
                    group.members[i] = null;
                    group.collected = group.collected | member.bit;
                }
            }
            if (group.collected != -1) {
                kept.add(group);
            }
        }
        all = kept;
    }

    /** Those of the bits whose locks were alive at the last {@link #sweep}. */
    long alive(long bits) {
        return bits & ~collected;
    }

    static LockGroup of(LockIdentity lock) {
        LockGroup group = lock.group;
        return group != null ? group : enrol(lock);
    }

    private static synchronized LockGroup enrol(LockIdentity lock) {
        LockGroup group = lock.group;
        if (group != null) {
            return group;
        }
        group = filling;
        if (group == null || group.size == Long.SIZE) {
            group = new LockGroup();
            all.add(group);
            filling = group;
        }
        lock.bit = 1L << group.size;
        group.members[group.size++] = lock;
        lock.group = group;
        return group;
    }
}
