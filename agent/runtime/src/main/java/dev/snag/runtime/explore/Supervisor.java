package dev.snag.runtime.explore;

import org.jspecify.annotations.Nullable;

/** Makes the decisions of one execution. It is called on the thread that has the baton, muted. */
public interface Supervisor {
    /** Who takes the step after that of {@code last}. Null if the execution has been stopped, or is idle. */
    @Nullable
    ScheduledThread next(@Nullable ScheduledThread last);

    /** It goes past a switch point that is left out. */
    void passed(ScheduledThread scheduled);

    /** Whether the wait that the present thread begins is the product's own, and not a test's. */
    boolean isProductTimer();

    /** This execution's own copy of an older pool, or of something that the JDK keeps in a static field. */
    Object copyOf(Object shared);
}
