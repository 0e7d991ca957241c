package dev.snag.runtime.explore;

/** Watches one execution, and may stop it or freeze its threads. It is called on the running thread, muted. */
public interface Supervisor {
    /** On the thread that has just taken a step. */
    void paused(ScheduledThread scheduled);

    /** It goes past a switch point that is left out. */
    void passed(ScheduledThread scheduled);

    /** Why a chosen thread goes on. */
    enum Cause {
        READY,
        TIME_OUT,
        /** Although it is not the first that is due, or others could run. */
        EARLY_TIME_OUT,
        SPURIOUS
    }

    void chosen(ScheduledThread scheduled, boolean preempts, Cause cause);

    void checkForDeadlock();

    /** No thread can run. Returns whether it has thawed one. */
    boolean thaw();

    /** Whether the wait that the present thread begins is the product's own, and not a test's. */
    boolean isProductTimer();

    /** This execution's own copy of an older pool, or of something that the JDK keeps in a static field. */
    Object copyOf(Object shared);
}
