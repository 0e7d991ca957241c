package dev.snag.runtime.clock;

import dev.snag.runtime.Limit;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What one thread knows of all threads' progress. Only that thread uses it, except before its start and after its end.
 *
 * <p>Invariant: an epoch is published only by the release that ends it, together with all that the thread then knew.
 * So whoever has seen the epoch of a release has seen all that it carried, and can skip the join, unless a break in
 * that slot (see {@link SlotPool}) only makes it seem so.
 */
public class ThreadClock extends VectorClock {

    /** The present epoch. Before {@link #begin} it is no real one, and differs from the zero word. */
    public long epoch = Epoch.UNSEEN;

    /** The epoch of the latest access that it has recorded, or zero. */
    public long recordedIn;

    /** An unchanging copy of {@code ticks}, but for this thread's own entry; null when out of date. */
    int @Nullable [] snapshot;

    @Nullable
    Slot slot;

    /** The epoch in which it last learnt anything or began a lease. From there on, only its own entry has changed. */
    long learntIn;

    final Object owner;

    /** Of a kind that comes in such numbers that it shares slots rather than lengthen every vector. */
    final boolean plentiful;

    private final SlotPool pool;
    private Ancestry ancestry = Ancestry.NONE;

    /** All that it has seen counts as its ancestry, once that is next needed. */
    private boolean inheritsAllSeen;

    private long firstInSlot = Long.MAX_VALUE;
    private int leaseEnd;

    public ThreadClock(SlotPool pool, Object owner, boolean plentiful) {
        this.pool = pool;
        this.owner = owner;
        this.plentiful = plentiful;
    }

    /** Starts this thread's time, after all that {@code parent} has done so far. */
    public final void begin(@Nullable ThreadClock parent) {
        if (parent != null) {
            replace(parent.ticks.clone());
            ancestry = parent.bequeath();
            parent.tick();
        }
        pool.lease(this);
    }

    /** Ends this thread's time. It must not acquire or release afterwards. */
    public final void end() {
        pool.leave(this);
    }

    public final void joinEnded(ThreadClock ended) {
        if (!covers(ended.epoch)) {
            learn(ended);
        }
        if (ended.epoch != Epoch.UNSEEN && !descendsFrom(ended.epoch)) {
            inherit(ended.bequeath());
        }
    }

    /** Its ancestry with its own past, for a thread or a task that comes after it. */
    public final Ancestry bequeath() {
        return epoch == Epoch.UNSEEN ? ancestry : ancestry().with(epoch);
    }

    public final void inherit(Ancestry more) {
        ancestry = ancestry.with(more);
    }

    public final void inheritAllSeen() {
        inheritsAllSeen = true;
    }

    /** Whether the access {@code word} is its own, or comes before it by starts and joins alone. */
    public final boolean descendsFrom(long word) {
        return isOwn(word) || ancestry().includes(word);
    }

    private Ancestry ancestry() {
        if (inheritsAllSeen) {
            inheritsAllSeen = false;
            ancestry = new Ancestry(snapshot());
        }
        return ancestry;
    }

    /** Whether the access that {@code word} records happens-before this thread's present. */
    @ForceInline
    public final boolean hasSeen(long word) {
        int index = Epoch.slot(word);
        int[] known = ticks;
        return index < known.length && known[index] >= Epoch.clock(word);
    }

    /** Whether {@code word} is from this thread's time in its present slot, which it has surely seen. */
    @ForceInline
    private boolean isOwn(long word) {
        return word >= firstInSlot && word >> Epoch.PLACE_BITS <= epoch >> Epoch.PLACE_BITS;
    }

    /** Whether this thread surely knows all that the release which ended {@code released} carried. */
    final boolean covers(long released) {
        int index = Epoch.slot(released);
        int clock = Epoch.clock(released);
        int[] known = ticks;
        return index < known.length && known[index] >= clock && (pool.breaks[index] <= clock || known[index] == clock);
    }

    /** Whether this thread ended that epoch, and has learnt nothing since. */
    @ForceInline
    final boolean isStillAt(long released) {
        return learntIn <= released && released < epoch;
    }

    final void learn(VectorClock other) {
        snapshot = null;
        learntIn = epoch;
        join(other);
    }

    final void learn(long seen) {
        snapshot = null;
        learntIn = epoch;
        raise(seen);
    }

    final int[] snapshot() {
        int[] copy = snapshot;
        if (copy == null) {
            snapshot = copy = ticks.clone();
        }
        return copy;
    }

    final void tick() {
        long next = epoch + Epoch.of(0, 1);
        if (Epoch.clock(epoch) < leaseEnd) {
            raise(next);
            epoch = next;
        } else if (!Limit.CLOCKS.reached) {
            pool.lease(this);
        }
    }

    final void enter(Slot leased, int firstClock, int lastClock) {
        long first = Epoch.of(leased.index, firstClock);
        if (slot != leased && epoch != Epoch.UNSEEN) {
            ancestry = ancestry.with(epoch);
        }
        firstInSlot = slot == leased ? firstInSlot : first;
        slot = leased;

        leaseEnd = lastClock;
        epoch = first;
        learn(first);
    }
}
