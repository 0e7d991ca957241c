package dev.snag.core.explore;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A limit of real time that has begun to run. */
final class Deadline {
    private final long start = System.nanoTime();
    private final @Nullable Duration limit;

    /** With null it never passes. */
    Deadline(@Nullable Duration limit) {
        this.limit = limit;
    }

    boolean hasPassed() {
        return limit != null && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0;
    }
}
