package dev.snag.runtime.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one execution knows of one object: its monitor, and the locations in it. */
public final class Resource {
    /** Offsets that no field has. */
    public static final long MONITOR = -1;

    public static final long PERMIT = -2;
    public static final long INTERRUPT = -3;
    public static final long LIFE = -4;
    public static final long BLOCKAGE = -5;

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
    public ScheduledThread owner;

    /** Those in {@code wait} that have not been notified, the oldest first. */
    final List<ScheduledThread> waiters = new ArrayList<>();

    Resource(Object object) {
        this.object = object;
    }

    /** The oldest goes first, as in HotSpot. */
    public void notifyWaiters(boolean all) {
        for (int left = all ? waiters.size() : Math.min(1, waiters.size()); left > 0; left--) {
            waiters.remove(0).readiness.notified = true;
        }
    }
}
