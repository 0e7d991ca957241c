package dev.snag.runtime.state;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.util.Hashes;
import org.jspecify.annotations.Nullable;

/** The clocks of one object's fields or elements, by offset. One thread adds at a time; any thread may look. */
final class OffsetClocks {
    private static final int MAX_CLOCKS = Vm.oneForEach(4 << 10, 1 << 20);

    private final long[] offsets;
    private final @Nullable SyncClock[] clocks;
    private int size;

    /** Once the table is full, the clock of every offset that is not in it. Sharing one can only add order. */
    private volatile @Nullable SyncClock rest;

    OffsetClocks(int capacity) {
        offsets = new long[capacity];
        clocks = new SyncClock[capacity];
    }

    @Nullable
    SyncClock find(long offset) {
        int mask = clocks.length - 1;
        for (int i = home(offset) & mask; ; i = (i + 1) & mask) {
            SyncClock clock = clocks[i];
            // Pairs with the fence in insert: whoever finds the clock finds its offset.
            UNSAFE.loadFence();
            if (clock == null || offsets[i] == offset) {
                return clock != null ? clock : rest;
            }
        }
    }

    /** Adds the clock to this table or, if it is half full, to a larger one. */
    OffsetClocks with(long offset, SyncClock clock) {
        if (size == MAX_CLOCKS) {
            Limit.ATOMIC_VARIABLES.reach();
            rest = clock;
            return this;
        }
        OffsetClocks table = this;
        if (size >= clocks.length / 2) {
            table = new OffsetClocks(clocks.length * 2);
            for (int i = 0; i < clocks.length; i++) {
                SyncClock each = clocks[i];
                if (each != null) {
                    table.insert(offsets[i], each);
                }
            }
        }
        table.insert(offset, clock);
        return table;
    }

    private void insert(long offset, SyncClock clock) {
        int mask = clocks.length - 1;
        int i = home(offset) & mask;
        while (clocks[i] != null) {
            i = (i + 1) & mask;
        }
        offsets[i] = offset;
        size++;
        UNSAFE.storeFence();
        clocks[i] = clock;
    }

    private static int home(long offset) {
        return (int) (Hashes.mix(0, offset) >>> 32);
    }
}
