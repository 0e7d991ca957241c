package dev.snag.runtime.thread;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Part;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.Hashes;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * What all hooks share about one thread. Only that thread writes to it, unless a field says otherwise.
 *
 * <p>Each detector keeps the rest in a part of its own, which hangs here and is made on first use. The few fields that a detector
 * needs on every access, or that rewritten code stores into, lie here directly, so that they are one load away.
 */
public final class ThreadState extends ThreadClock {
    public static final long RACE_PART = Vm.offsetOf(ThreadState.class, "racePart");
    public static final long LOCK_ORDER_PART = Vm.offsetOf(ThreadState.class, "lockOrderPart");
    public static final long PARTY_PART = Vm.offsetOf(ThreadState.class, "partyPart");

    public static final int MOST_UNSAMPLED = 512;

    private static final long LOCKS = Vm.offsetOf(ThreadState.class, "locks");
    private static final long[] NO_CLASSES = {};

    public final Thread thread;
    public final ThreadRecord record;
    public final Activity activity = new Activity();
    public final Nursery nursery = new Nursery();

    /** The lock detector's part, as far as the others may see it. */
    public LockSet locks = LockSet.NONE;

    public @Nullable Part<ThreadState> racePart;
    public @Nullable Part<ThreadState> lockOrderPart;
    public @Nullable Part<ThreadState> partyPart;

    /** A hash of the latest calls, stored by rewritten code before each one. See {@link CallContext}. */
    public long context;

    /** Hooks do nothing: the thread is running Snag's own code, or only carries virtual threads. Only {@link Muting} sets it. */
    public boolean muted;

    /** Releases are left out: the thread is a pool's worker that is only fetching its next task. */
    public boolean fetchingTask;

    /** It has entered a checked method since it last took an incidental lock. That lock then orders it, even if all checks rest. */
    public boolean ranApplication;

    /** The value that a lazy cache is about to be filled with. */
    public @Nullable Object filling;

    /** Monitors that were left without their hook, for want of stack. Rewritten code counts them without a call. */
    public int unwoundMonitors;

    /** One bit for each class whose initialisation this thread has acquired. */
    public long[] usedClasses = NO_CLASSES;

    /** How many more checks it makes before the gate takes a sample, and when it took the last. */
    public int unsampled;

    public long sampledAt;

    /** Its accesses go unchecked, because the garbage collector ordered them. Only the gate sets this and the next two. */
    public boolean unchecked;

    /** How many more of its reads count as optimistic. */
    public int optimisticReads;

    /** How many more of its accesses go unchecked, because a check found no memory. */
    public int starved;

    /** Written by the starter. */
    boolean begun;

    /** It was running before an attach, and so may hold locks that Snag has not seen it take. */
    public volatile boolean mayHoldUnseenLocks;

    /** Null unless it runs under the scheduler. Written by the starter. */
    public @Nullable Controlled controlled;

    /** It died of an exception. */
    public boolean failed;

    /** What it passed to {@code System.exit}, if it has called that. */
    public boolean exitCalled;

    public int exitStatus;

    volatile boolean ended;

    /** The watchdog has stopped looking at it. This and the links below are {@link LiveThreads}'. */
    public volatile boolean shelved;

    @Nullable
    LiveThreads list;

    @Nullable
    ThreadState nextStirred;

    @Nullable
    ThreadState previous;

    @Nullable
    ThreadState next;

    ThreadState(SlotPool slots, Thread thread, ThreadRecord record) {
        super(slots, record, record.virtual);
        this.thread = thread;
        this.record = record;
        // Short threads are sampled too, each at another point.
        this.unsampled = (int) Hashes.mix(0, record.id) & (MOST_UNSAMPLED - 1);
    }

    /** Stops watching this thread for good, because a hook had no memory to note what it holds or runs. */
    public void abandon() {
        Limit.ORDERING_LOST.reached = true;
        Muting.forGood(this);
        activity.moves++;
        LiveThreads.remove(this);
    }

    /** Hangs a detector's part at its offset, from any thread. Returns the part from now on: this one, or an earlier one. */
    @DontInline
    @SuppressWarnings("unchecked") // Each offset has parts of one class.
    public <P extends Part<ThreadState>> P attach(long offset, P part) {
        Object first = UNSAFE.compareAndExchangeReference(this, offset, null, part);
        return first != null ? (P) first : part;
    }

    /** The same for the held locks. */
    @DontInline
    public LockSet attach(LockSet part) {
        UNSAFE.compareAndSetReference(this, LOCKS, LockSet.NONE, part);
        return (LockSet) UNSAFE.getReferenceVolatile(this, LOCKS);
    }

    public boolean hasBegun() {
        return begun;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Call before any release. */
    public void wakeLocksIfDue() {
        if (locks.hasDormant() && ranApplication) {
            locks.wake(this);
        }
    }

    public void acquire(@Nullable SyncClock clock) {
        if (clock != null && !muted) {
            clock.acquire(this);
        }
    }

    public void release(@Nullable SyncClock clock) {
        if (clock != null && !muted && !fetchingTask) {
            wakeLocksIfDue();
            clock.release(this);
        }
    }
}
