package dev.snag.runtime.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one execution knows of one object: its monitor, and the locations in it. */
final class Resource {
    /** Offsets that no field has. */
    static final long MONITOR = -1;

    static final long PERMIT = -2;
    static final long INTERRUPT = -3;
    static final long LIFE = -4;
    static final long BLOCKAGE = -5;

    /** One variable. */
    static final class Location {
        final int number;

        /** The virtual time of its last write. */
        long time;

        Location(int number) {
            this.number = number;
        }
    }

    final Object object;
    final Map<Long, Location> locations = new HashMap<>(4);

    /** The JDK has used it on the application's behalf, so it is none of the JDK's own. */
    boolean isApplications;

    @Nullable
    Player owner;

    /** Those in {@code wait} that have not been notified, the oldest first. */
    final List<Player> waiters = new ArrayList<>();

    Resource(Object object) {
        this.object = object;
    }

    /** The oldest goes first, as in HotSpot. */
    void notifyWaiters(boolean all) {
        for (int left = all ? waiters.size() : Math.min(1, waiters.size()); left > 0; left--) {
            waiters.remove(0).readiness.notified = true;
        }
    }
}
