package dev.snag.runtime.lock;

import dev.snag.runtime.Part;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.LongSet;
import java.util.Map;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The lock-order detector's part of a thread's state. Only that thread writes to it, and before that its starter. */
public final class LockOrderPart implements Part<ThreadState> {
    public Lineage lineage = Lineage.NONE;

    public boolean recordedInStretch;

    /** Null until it has a lineage to pass on with a task, or gets one. */
    public TaskLineages.@Nullable Budget taskBudget;

    /** Hashes of the nestings recorded since the thread's latest start or join of another; null if there are none. */
    @Nullable
    LongSet nestings;

    /** For busy sites, the latest approach for each hash of a site and its held locks. */
    @Nullable
    Map<Long, Approach> approaches;

    /** Counts the stretches between starts and joins. */
    public int stretch;

    /** How many threads it has started. */
    public int starts;

    /** The ids of the cycles of static initialisers that it has entered. */
    public @Nullable LongSet cyclesEntered;

    private LockOrderPart() {}

    @ForceInline
    public static LockOrderPart of(ThreadState thread) {
        return thread.lockOrderPart instanceof LockOrderPart own
                ? own
                : thread.attach(ThreadState.LOCK_ORDER_PART, new LockOrderPart());
    }

    boolean knowsNestings() {
        return nestings != null || approaches != null;
    }

    void forgetNestings() {
        nestings = null;
        approaches = null;
    }
}
