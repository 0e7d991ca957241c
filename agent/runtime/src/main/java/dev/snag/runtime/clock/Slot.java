package dev.snag.runtime.clock;

import org.jspecify.annotations.Nullable;

/** One component of every vector clock, and a log of who used it when. Guarded by the {@link SlotPool}. */
final class Slot {
    private static final int LOG_LENGTH = 32;

    final int index;
    int tenants;

    /** No clock above this has been used. */
    int issued;

    /** No access that a past tenant recorded has a clock above this. */
    int recorded;

    /** Who took the latest lease, until it leaves. */
    @Nullable
    ThreadClock leaseholder;

    /** When the last tenant left, in the pool's count of departures. */
    long idleSince;

    private final int[] firstClocks = new int[LOG_LENGTH];
    private final @Nullable Object[] owners = new Object[LOG_LENGTH];
    private int newest;

    Slot(int index) {
        this.index = index;
    }

    @Nullable
    Object lastOwner() {
        return owners[newest];
    }

    void log(int firstClock, Object owner) {
        newest = (newest + 1) % LOG_LENGTH;
        firstClocks[newest] = firstClock;
        owners[newest] = owner;
    }

    @Nullable
    Object ownerAt(int clock) {
        for (int age = 0; age < LOG_LENGTH; age++) {
            int entry = Math.floorMod(newest - age, LOG_LENGTH);
            if (firstClocks[entry] <= clock) {
                return owners[entry];
            }
        }
        return null;
    }
}
