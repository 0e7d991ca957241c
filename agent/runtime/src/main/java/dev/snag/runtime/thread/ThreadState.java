package dev.snag.runtime.thread;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.lock.Activity;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.TaskLineages;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.race.RacyFlags;
import dev.snag.runtime.state.Nursery;
import dev.snag.runtime.state.RecentObjects;
import dev.snag.runtime.sync.MapClocks;
import dev.snag.runtime.util.LongSet;
import org.jspecify.annotations.Nullable;

/** Everything that hooks keep for one thread. Only that thread writes to it, unless a field says otherwise. */
public final class ThreadState extends ThreadClock {
    private static final long[] NO_CLASSES = {};

    public final Thread thread;
    public final ThreadRecord record;
    public final PartyLog partyLog;
    public final HeldLocks locks = new HeldLocks();
    public final Activity activity = new Activity();
    public final RecentObjects recent = new RecentObjects();
    public final Nursery nursery = new Nursery();

    /** Any thread releases into this when it interrupts. */
    public final SyncClock interrupts = new SyncClock();

    /** A hash of the latest calls, stored by rewritten code before each one. See {@link CallContext}. */
    public long context;

    /** Hooks do nothing: the thread is running Snag's own code, or only carries virtual threads. */
    public boolean muted;

    /** Accesses go unchecked, because the garbage collector ordered them: the thread runs finalizers or cleaners. */
    public boolean unchecked;

    /** Releases are left out: the thread is a pool's worker that is only fetching its next task. */
    public boolean fetchingTask;

    /** How many more reads count as optimistic, so that an abandoned stamp does not blind the thread for good. */
    public int optimisticReads;

    /** The thread has run a release fence, so its opaque writes publish. */
    public boolean fenced;

    /** The concurrent map whose bin the thread is searching without a lock, and for which hash. */
    public @Nullable MapClocks searchedMap;

    public int searchedHash;

    /** Null until it has read a field in a race. */
    public @Nullable RacyFlags racyFlags;

    /** The value that a lazy cache is about to be filled with. */
    public @Nullable Object filling;

    /** The site and context of the call to a lock method that is under way, or zero. */
    public int lockSite;

    public long lockContext;

    /** Monitors that were left without their hook, for want of stack. Rewritten code counts them without a call. */
    public int unwoundMonitors;

    /** One bit for each class whose initialisation this thread has acquired. */
    public long[] usedClasses = NO_CLASSES;

    public Lineage lineage = Lineage.NONE;

    public boolean recordedInStretch;

    /** Null until it has a lineage to pass on with a task, or gets one. */
    public TaskLineages.@Nullable Budget taskBudget;

    /** Hashes of the nestings recorded since the thread's latest start or join of another; null if there are none. */
    public @Nullable LongSet nestings;

    /** Counts the stretches between starts and joins. */
    public int stretch;

    /** How many threads it has started. */
    public int starts;

    /** Written by the starter. */
    boolean begun;

    /** It was running before an attach, and so adds no lock order. */
    public volatile boolean mayHoldUnseenLocks;

    /** Null unless it runs under the scheduler. Written by the starter. */
    public @Nullable Controlled controlled;

    /** It died of an exception. */
    public boolean failed;

    /** What it passed to {@code System.exit}, if it has called that. */
    public boolean exitCalled;

    public int exitStatus;

    volatile boolean ended;

    /** Links of the list of live threads, guarded by {@link LiveThreads}. */
    @Nullable
    ThreadState previous;

    @Nullable
    ThreadState next;

    ThreadState(SlotPool slots, Thread thread, ThreadRecord record) {
        super(slots, record, record.virtual);
        this.thread = thread;
        this.record = record;
        this.partyLog = new PartyLog(record);
    }

    /** Stops watching this thread for good, because a hook had no memory to note what it holds or runs. */
    public void abandon() {
        Limit.ORDERING_LOST.reached = true;
        muted = true;
        activity.moves++;
        LiveThreads.remove(this);
    }

    public boolean hasEnded() {
        return ended;
    }

    public void acquire(@Nullable SyncClock clock) {
        if (clock != null && !muted) {
            clock.acquire(this);
        }
    }

    public void release(@Nullable SyncClock clock) {
        if (clock != null && !muted && !fetchingTask) {
            clock.release(this);
        }
    }
}
