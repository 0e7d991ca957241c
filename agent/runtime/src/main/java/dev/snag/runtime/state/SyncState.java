package dev.snag.runtime.state;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Part;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.stack.Keeper;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** An object's state as a synchroniser, with each part made when it is first needed. It never refers to the object. */
public final class SyncState {
    /** The offset under which a synchroniser keeps the one clock of its contract. No field lies there. */
    public static final long WHOLE = 0;

    private static final WeakIdentityTable<SyncState> TABLE = new WeakIdentityTable<>();

    /** Null unless the object looked like part of the JDK's housekeeping when it was first used. */
    private final @Nullable Keeper keeper;

    /** Its state as a monitor. Like the next two, it belongs to the lock detector. */
    public volatile @Nullable SyncClock monitor;

    /** Its state as a {@code Lock}. */
    public volatile @Nullable SyncClock lock;

    /** Set if it was made under another lock; handed on to its lock state. */
    public @Nullable Part<SyncState> birth;

    /** State that only one kind of synchroniser has. */
    private volatile @Nullable Part<SyncState> extra;

    /** Most objects have one clock. Its offset is written before it. */
    private volatile @Nullable SyncClock firstClock;

    private long firstOffset;
    private volatile @Nullable OffsetClocks moreClocks;

    private SyncState(@Nullable Keeper keeper) {
        this.keeper = keeper;
    }

    /** Whether the object belongs to the JDK's housekeeping, and so orders nothing. */
    public boolean isIncidental(ThreadState thread) {
        return keeper != null && keeper.role(thread).isHousekeeping();
    }

    public static @Nullable SyncState find(Object object) {
        return find(object, ClassLayout.of(object.getClass()));
    }

    public static SyncState of(Object object, ThreadState thread) {
        return of(object, ClassLayout.of(object.getClass()), thread);
    }

    /** Lets {@code part}, which belongs to this state's object alone, lead to this state. */
    public void alias(Object part) {
        TABLE.putIfAbsent(part, this);
    }

    /** The clock of the variable at {@code offset} in {@code holder}, or null if nothing was released into it. */
    public static @Nullable SyncClock findClock(Object holder, long offset) {
        ClassLayout layout = ClassLayout.of(holder.getClass());
        long beside = layout.clockOffset(offset);
        if (beside != Vm.NO_FIELD) {
            return (SyncClock) UNSAFE.getReferenceAcquire(holder, beside);
        }
        SyncState state = find(holder, layout);
        return state == null ? null : state.findClock(offset);
    }

    /** The clock of the variable at {@code offset} in {@code holder}, or null if that variable orders nothing. */
    public static @Nullable SyncClock clock(Object holder, long offset, ThreadState thread) {
        ClassLayout layout = ClassLayout.of(holder.getClass());
        long beside = layout.clockOffset(offset);
        if (beside != Vm.NO_FIELD) {
            return clockBeside(holder, beside);
        }
        // A static field lies in its class's mirror.
        if (offset != WHOLE && !(holder instanceof Class<?> type ? ClassLayout.of(type) : layout).followed) {
            return null;
        }
        SyncState state = of(holder, layout, thread);
        return state.isIncidental(thread) ? null : state.clock(offset);
    }

    /** The clock in the added field at {@code offset}. */
    public static SyncClock clockBeside(Object holder, long offset) {
        if (UNSAFE.getReferenceAcquire(holder, offset) == null) {
            UNSAFE.compareAndSetReference(holder, offset, null, new SyncClock());
        }
        return (SyncClock) UNSAFE.getReferenceAcquire(holder, offset);
    }

    public @Nullable Part<SyncState> extra() {
        return extra;
    }

    /** Returns the extra state from now on: {@code candidate}, or the one that was there first. */
    public synchronized Part<SyncState> extraIfAbsent(Part<SyncState> candidate) {
        Part<SyncState> present = extra;
        if (present != null) {
            return present;
        }
        extra = candidate;
        return candidate;
    }

    private @Nullable SyncClock findClock(long offset) {
        SyncClock first = firstClock;
        if (first == null || firstOffset == offset) {
            return first;
        }
        OffsetClocks more = moreClocks;
        return more == null ? null : more.find(offset);
    }

    private SyncClock clock(long offset) {
        SyncClock clock = findClock(offset);
        return clock != null ? clock : addClock(offset);
    }

    @DontInline
    private synchronized SyncClock addClock(long offset) {
        SyncClock clock = findClock(offset);
        if (clock != null) {
            return clock;
        }
        clock = new SyncClock();
        if (firstClock == null) {
            firstOffset = offset;
            firstClock = clock;
        } else {
            OffsetClocks more = moreClocks;
            moreClocks = (more == null ? new OffsetClocks(4) : more).with(offset, clock);
        }
        return clock;
    }

    private static @Nullable SyncState find(Object object, ClassLayout layout) {
        return layout.stateOffset == Vm.NO_FIELD
                ? TABLE.get(object)
                : (SyncState) UNSAFE.getReferenceAcquire(object, layout.stateOffset);
    }

    private static SyncState of(Object object, ClassLayout layout, ThreadState thread) {
        SyncState state = find(object, layout);
        return state != null ? state : create(object, layout, thread);
    }

    @DontInline
    private static SyncState create(Object object, ClassLayout layout, ThreadState thread) {
        Keeper keeper = layout.dualUse ? new Keeper(object, thread) : null;
        SyncState state = new SyncState(keeper != null && keeper.role(thread).isHousekeeping() ? keeper : null);
        if (layout.stateOffset == Vm.NO_FIELD) {
            return TABLE.putIfAbsent(object, state);
        }
        Object first = UNSAFE.compareAndExchangeReference(object, layout.stateOffset, null, state);
        return first == null ? state : (SyncState) first;
    }
}
