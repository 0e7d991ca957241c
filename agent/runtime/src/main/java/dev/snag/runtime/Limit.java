package dev.snag.runtime;

/** Every way in which the runtime can give up precision. Each one can hide a finding; none can invent one. */
public enum Limit {
    THREAD_SLOTS("more threads than clock slots (1,024 live, 256 virtual or ended unjoined): some share a slot"),
    CLOCKS("all clocks ran out: race detection stopped"),
    ARRAY_MEMORY("array state filled a quarter of the heap: further elements are not tracked"),
    PLACES("too many distinct call stacks: further earlier accesses show one frame"),
    UNLOADED_CODE("much code was unloaded: the stacks and lock orders of the oldest are forgotten"),
    ATOMIC_VARIABLES("too many atomic variables in one array, or outside the heap: further ones share a clock"),
    RACES("more than 10,000 distinct races: further ones are not reported"),
    NESTINGS("more than 20,000 lock combinations at one site, or too many in all: further ones are not compared"),
    HELD_LOCKS("a thread held more than 64 locks: further ones add no lock order"),
    LINEAGE("a thread is ordered after more than 256 threads that nest locks: the oldest are not compared with it"),
    NESTING_THREADS("more than 256 unordered threads nested the same locks: the oldest are not compared"),
    OCCURRENCES("locks were nested in more than 16 ordered stretches: a ring of three or more may be missed"),
    CYCLE_SEARCH("the lock-order graph has too many paths: some long cycles were not examined"),
    SEMAPHORES("a thread held permits of more than 64 semaphores: a deadlock on the oldest may be missed"),
    WAIT_SEARCH("a queue or a future's dependents were too many to read: a deadlock may be missed"),
    REPEATED_DEADLOCKS("more than 100 deadlocks in the same code: further ones count as the last"),
    ACCESS_CHECK_FAILED("an access check ran out of stack or memory and was skipped"),
    REFUSAL_FAILED("a check for a deadlock to refuse ran out of stack or memory and was skipped"),
    ORDERING_LOST("a hook on synchronisation ran out of stack or memory: race and lock-order detection stopped"),
    PARTIES_LOST("a hook that notes who could end a wait ran out of stack or memory: stall detection stopped"),
    COROUTINES_LOST("a hook on Kotlin's coroutines failed, or ran out of stack or memory: no Mutex is followed"),
    ANALYSIS_FAILED("an analysis step ran out of memory and was skipped");

    private final String description;

    /** Public so that a handler with no stack left can set it without a call. */
    @SuppressWarnings("ImmutableEnumChecker")
    public volatile boolean reached;

    Limit(String description) {
        this.description = description;
    }

    public void reach() {
        if (!reached) {
            reached = true;
        }
    }

    public String description() {
        return description;
    }
}
