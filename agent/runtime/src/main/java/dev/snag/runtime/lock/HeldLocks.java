package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.Activity;
import dev.snag.runtime.thread.LockSet;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The locks that one thread holds, oldest first, and on top the one that it is trying to get.
 *
 * <p>Only the thread writes. The watchdog reads without synchronisation, and trusts what it read only if the thread was
 * blocked and its {@link Activity#moves} stood still. Blocking is a full fence and the watchdog fences around its copy, so that read is
 * <em>checked afterwards</em> on any processor.
 *
 * <p>A monitor hook can overflow the stack at any call, so each operation changes {@code size} last: it has then
 * happened either wholly or not at all.
 *
 * <p>An incidental lock is held <em>dormant</em>: it orders nothing unless application code runs under it, which
 * {@linkplain #wake wakes} it.
 */
public final class HeldLocks extends LockSet {
    private static final Hold[] NONE = {};

    private Hold[] holds = NONE;
    private int size;

    /** The hold whose lock the thread has given up in {@code wait} or {@code await}, and must get back. */
    public @Nullable Hold suspended;

    /** The site of that call. */
    public int suspendedSite;

    /** Null until a {@code tryLock} fails. */
    public @Nullable FailedTries failedTries;

    /** The site and context of the call to a lock method that is under way, or zero. */
    public int lockSite;

    public long lockContext;

    /** The permits that it has taken and not given back. */
    public @Nullable Permits permits;

    /** The innermost method of a home-made lock that it is in. */
    @Nullable
    HomeMadeCall homeMadeCall;

    /** Null until the thread runs a coroutine. */
    public @Nullable GuestLocks guest;

    HeldLocks() {}

    @ForceInline
    public static HeldLocks of(ThreadState thread) {
        return thread.locks instanceof HeldLocks own ? own : (HeldLocks) thread.attach(new HeldLocks());
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public @Nullable WovenClass takenIn(int index) {
        Hold hold = get(index);
        return hold != null && hold.isHeld() ? Sites.get(hold.site).owner : null;
    }

    /** Null if there is none; another thread may see that even below {@link #size}. */
    public @Nullable Hold get(int index) {
        Hold[] known = holds;
        return index >= 0 && index < known.length ? known[index] : null;
    }

    /** The next hold, filled in as far as the locks already held decide. It counts once it is {@linkplain #push pushed}. */
    Hold prepare(Object target, boolean monitor, boolean shared, int site) {
        if (size == holds.length) {
            grow();
        }
        Hold hold = holds[size];
        Hold same = find(target, monitor, shared);
        Hold other = same != null || monitor ? same : find(target, false, !shared);
        hold.target = target;
        if (other != null || hold.lock != null) {
            hold.lock = other == null ? null : other.lock;
        }
        hold.monitor = monitor;
        hold.shared = shared;
        hold.nested = other != null;
        hold.repeated = same != null;
        hold.dormant = false;
        hold.site = site;
        hold.place = 0;
        return hold;
    }

    void push(Hold hold, Hold.Status status) {
        hold.become(status);
        size++;
    }

    /** The hold has got its lock. */
    void granted(Hold hold) {
        long added = hold.keyWhenHeld();
        hold.become(Hold.Status.HELD);
        hold.key = added;
        key += added;
        dormant += hold.dormant ? 1 : 0;
    }

    void remove(int index) {
        Hold hold = holds[index];
        boolean held = hold.isHeld();
        key -= hold.key;
        hold.key = 0;
        dormant -= held && hold.dormant ? 1 : 0;
        hold.target = null;
        if (hold.lock != null) {
            hold.lock = null;
        }
        for (int i = index + 1; i < size; i++) {
            holds[i - 1] = holds[i];
            holds[i] = hold;
        }
        size--;
    }

    public Hold at(int index) {
        return holds[index];
    }

    /** The index of the latest hold of this lock in this mode, or -1. */
    int indexOf(Object target, boolean monitor, boolean shared) {
        int index = size - 1;
        while (index >= 0
                && !(holds[index].target == target
                        && holds[index].monitor == monitor
                        && holds[index].shared == shared)) {
            index--;
        }
        return index;
    }

    int indexOfLatestMonitor() {
        int index = size - 1;
        while (index >= 0 && !holds[index].monitor) {
            index--;
        }
        return index;
    }

    /** Whether the thread holds the {@code Lock} with this synchroniser, in any mode. */
    public boolean holds(Object sync) {
        return indexOf(sync, false, false) >= 0 || indexOf(sync, false, true) >= 0;
    }

    /** Whether it holds a permit of a semaphore that may be a lock. */
    public boolean holdsPermits() {
        for (Permits each = permits; each != null; each = each.next) {
            if (each.count > 0 && !each.semaphore.isSignal()) {
                return true;
            }
        }
        return false;
    }

    boolean holdsVisible() {
        return key != 0;
    }

    @Override
    public List<HeldLock> describe() {
        List<HeldLock> described =
                new ArrayList<>(guest == null || Limit.COROUTINES_LOST.reached ? List.of() : guest.shown);
        for (int i = 0; i < size; i++) {
            Hold hold = holds[i];
            if (hold.isHeld() && hold.visible && !hold.repeated && hold.lock != null && !hold.lock.handedOff) {
                described.add(new HeldLock(hold.lock.label, hold.shared));
            }
        }
        return List.copyOf(described);
    }

    private @Nullable Hold find(Object target, boolean monitor, boolean shared) {
        int index = indexOf(target, monitor, shared);
        return index < 0 ? null : holds[index];
    }

    @Override
    @DontInline
    protected void wakeAll(ThreadState thread) {
        for (int i = 0; i < size; i++) {
            Hold hold = holds[i];
            LockState lock = hold.dormant && hold.isHeld() ? hold.state(thread) : null;
            if (lock != null) {
                if (Mode.races) {
                    lock.acquire(thread, hold.shared);
                }
                hold.dormant = false;
                dormant--;
            }
        }
    }

    @DontInline
    private void grow() {
        for (int i = size - 1; i >= 0; i--) {
            LockState lock = holds[i].lock;
            if (lock != null && lock.handedOff) {
                remove(i);
            }
        }
        if (size == holds.length) {
            Hold[] grown = Arrays.copyOf(holds, Math.max(2, size * 2));
            for (int i = size; i < grown.length; i++) {
                grown[i] = new Hold();
            }
            // Published like a final field, for the watchdog.
            Vm.UNSAFE.storeFence();
            holds = grown;
        }
    }
}
