package dev.snag.runtime.lock;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.thread.Activity;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** One acquisition by one thread, from the attempt to the release. Instances are reused. */
@SuppressWarnings("EnumOrdinal") // See status.
public final class Hold {
    /** How far the acquisition has got. */
    public enum Status {
        /** The thread will wait for the lock as long as it takes. */
        WANTED,
        /** The thread will give up. */
        TRIED,
        HELD
    }

    private static final Status[] STATUSES = Status.values();

    /** The monitor, or the synchroniser inside the {@code Lock}. */
    public @Nullable Object target;

    /** Null for a monitor until something needs its state. */
    public @Nullable LockState lock;

    public boolean monitor;
    public boolean shared;

    /** Whether it counts for lock order and shows in findings. */
    public boolean visible;

    /** The thread already held this lock, in any mode. */
    public boolean nested;

    /** The thread already held this lock in this mode, so acquiring and releasing it again orders nothing. */
    public boolean repeated;

    /** An incidental lock that no application code has run under yet. */
    boolean dormant;

    /** Its site was resting, so it has no place and adds no lock order. */
    boolean rested;

    public int site;

    /** The {@link Places place} of the acquisition, or zero. */
    public int place;

    /** The thread's {@link Activity#moves} before the attempt. */
    public int moves;

    /** Its share of {@link HeldLocks#key}: zero until it is held. */
    long key;

    /** An ordinal, because storing a reference costs a collector's barrier. */
    private int status;

    public Status status() {
        return STATUSES[status];
    }

    void become(Status next) {
        status = next.ordinal();
    }

    public boolean isHeld() {
        return status == Status.HELD.ordinal();
    }

    /** Where no state was needed, there are no places to tell apart either. */
    long keyWhenHeld() {
        return !visible || repeated ? 0 : lock == null ? 1 : shared ? ~lock.label.hash : lock.label.hash;
    }

    /** Its lock's state, made if need be. Null once it is released. */
    public @Nullable LockState state(ThreadState thread) {
        if (lock == null && target != null) {
            lock = LockState.ofMonitor(target, thread, site);
        }
        return lock;
    }

    /** Where it was taken, with as many callers as are known. */
    public static Trace trace(int site, int place) {
        return trace(Sites.get(site), place);
    }

    public static Trace trace(Site site, int place) {
        Trace known = Places.get(place).trace();
        return known.frames().isEmpty() ? Trace.of(site) : known;
    }
}
