package dev.snag.runtime.sync;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Part;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * The contract of one {@code ConcurrentHashMap}: an update happens-before a retrieval of the same key. Keys are told
 * apart by the hash that the map has already computed, in 64 stripes.
 */
public final class MapClocks implements Part<SyncState> {
    private static final int STRIPES = 64;

    /**
     * The last one is for {@code clear}, which updates every key. They are read plainly, carried by the map's own acquiring
     * read of a bin, a value or a count.
     */
    private final @Nullable SyncClock[] clocks = new SyncClock[STRIPES + 1];

    public void updated(int hash, ThreadState thread) {
        thread.release(clock(stripe(hash)));
    }

    public void cleared(ThreadState thread) {
        thread.release(clock(STRIPES));
    }

    public void retrieved(int hash, ThreadState thread) {
        thread.acquire(clocks[stripe(hash)]);
        thread.acquire(clocks[STRIPES]);
    }

    public void retrievedAll(ThreadState thread) {
        for (SyncClock clock : clocks) {
            thread.acquire(clock);
        }
    }

    private SyncClock clock(int index) {
        SyncClock clock = clocks[index];
        return clock != null ? clock : create(index);
    }

    private synchronized SyncClock create(int index) {
        SyncClock clock = clocks[index];
        if (clock == null) {
            clock = new SyncClock();
            UNSAFE.storeFence();
            clocks[index] = clock;
        }
        return clock;
    }

    private static int stripe(int hash) {
        return (hash ^ (hash >>> 6) ^ (hash >>> 12)) & (STRIPES - 1);
    }
}
