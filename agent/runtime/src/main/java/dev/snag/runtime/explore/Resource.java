package dev.snag.runtime.explore;

import java.util.HashMap;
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

        /** Whether it is a variable that a thread may wait for. */
        final boolean isVariable;

        @Nullable
        Watch watches;

        Location(int number, boolean isVariable) {
            this.isVariable = isVariable;
            this.number = number;
        }
    }

    final Object object;
    final Map<Long, Location> locations = new HashMap<>(4);

    /** The JDK has used it on the application's behalf, so it is none of the JDK's own. */
    boolean isApplications;

    @Nullable
    public ScheduledThread owner;

    public final WaitSet waiters = new WaitSet();

    /** It is part of one of the JDK's locks, whose state changes with every use and is nobody's news. */
    final boolean isLock;

    Resource(Object object) {
        this.object = object;
        this.isLock = object.getClass().getName().startsWith("java.util.concurrent.locks.");
    }
}
