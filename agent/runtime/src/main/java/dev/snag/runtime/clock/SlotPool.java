package dev.snag.runtime.clock;

import dev.snag.runtime.Limit;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Hands out slots, and leases runs of each slot's clock values, so that no epoch is ever used twice.
 *
 * <p>A new tenant continues the slot's clock and so appears to come after all earlier tenants. That is exact when it
 * really does, which is why such a slot is the first choice. Otherwise it is a <em>break</em>: it can hide a race with
 * the earlier tenants, but never invent one. It hides none if the thread has seen every access that they recorded, as
 * when each did its work, counted down a latch and ended. The choices, in order: an idle slot whose last tenant is ordered
 * before the thread; a fresh slot, while vectors are short; an idle one that hides nothing; the longest idle; a fresh one;
 * a slot in use.
 *
 * <p>A slot whose clock has run out is retired.
 */
public final class SlotPool {
    private final int preferredSlots;
    private final int maxClock;
    private final int leaseLength;
    private final Slot[] slots;
    private int created;
    private int lastShared;
    private long departures;

    /** For each slot, the first clock after its latest break. Whoever has learnt of that clock sees this entry. */
    final int[] breaks;

    public SlotPool(int preferredSlots, int maxSlots, int maxClock, int leaseLength) {
        this.preferredSlots = preferredSlots;
        this.maxClock = maxClock;
        this.leaseLength = leaseLength;
        this.slots = new Slot[maxSlots];
        this.breaks = new int[maxSlots];
    }

    /** Whose epoch this is, or null if the log no longer reaches back to it. */
    public synchronized @Nullable Object ownerOf(long word) {
        return slots[Epoch.slot(word)].ownerAt(Epoch.clock(word));
    }

    /**
     * For each slot, a clock that no access so far has exceeded. Running threads' epochs are read plainly, carried by the
     * collector's pause or by the lock that the caller saw held.
     */
    public synchronized int[] presentClocks() {
        int[] clocks = new int[created];
        for (int i = 0; i < created; i++) {
            ThreadClock holder = slots[i].leaseholder;
            clocks[i] = holder == null ? slots[i].issued : Epoch.clock(holder.epoch);
        }
        return clocks;
    }

    /** Gives the thread its next lease: in its present slot if that has clocks left. */
    @DontInline
    synchronized void lease(ThreadClock thread) {
        Slot slot = thread.slot;
        if (slot == null || isSpent(slot)) {
            Slot chosen = choose(thread);
            if (chosen == null) {
                Limit.CLOCKS.reach();
                return;
            }
            leave(thread);
            slot = chosen;
            slot.tenants++;
        }
        int first = slot.issued + 1;
        if (slot.lastOwner() != thread.owner) {
            if (slot.tenants > 1 || !follows(thread, slot)) {
                breaks[slot.index] = first;
            }
            if (slot.tenants > 1 || !hidesNothing(thread, slot)) {
                Limit.THREAD_SLOTS.reach();
            }
            slot.log(first, thread.owner);
        }
        slot.issued += leaseLength;
        slot.leaseholder = thread;
        thread.enter(slot, first, slot.issued);
    }

    synchronized void leave(ThreadClock thread) {
        Slot slot = thread.slot;
        if (slot != null) {
            if (slot.lastOwner() == thread.owner) {
                slot.issued = Epoch.clock(thread.epoch);
            }
            if (Epoch.slot(thread.recordedIn) == slot.index) {
                slot.recorded = Math.max(slot.recorded, Epoch.clock(thread.recordedIn));
            }
            if (slot.leaseholder == thread) {
                slot.leaseholder = null;
            }
            slot.tenants--;
            slot.idleSince = ++departures;
            thread.slot = null;
        }
    }

    private @Nullable Slot choose(ThreadClock thread) {
        Slot longestIdle = null;
        Slot harmless = null;
        int reach = thread.plentiful ? Math.min(created, preferredSlots) : created;
        for (int i = 0; i < reach; i++) {
            Slot slot = slots[i];
            if (slot.tenants == 0 && !isSpent(slot)) {
                if (follows(thread, slot)) {
                    return slot;
                }
                if (longestIdle == null || slot.idleSince < longestIdle.idleSince) {
                    longestIdle = slot;
                }
                if ((harmless == null || slot.idleSince < harmless.idleSince) && hidesNothing(thread, slot)) {
                    harmless = slot;
                }
            }
        }
        if (created < preferredSlots) {
            return fresh();
        }
        if (harmless != null) {
            return harmless;
        }
        // One that nobody started, such as the thread that ends the JVM, has seen nothing. There are few of those.
        boolean getsFresh = thread.ticks.length == 0 && !thread.plentiful && created < slots.length;
        if (longestIdle != null && !getsFresh) {
            return longestIdle;
        }
        Slot shared = thread.plentiful ? share(reach) : null;
        if (shared != null) {
            return shared;
        }
        return created < slots.length ? fresh() : share(created);
    }

    private Slot fresh() {
        Slot slot = new Slot(created);
        slots[created++] = slot;
        return slot;
    }

    private @Nullable Slot share(int reach) {
        for (int tried = 0; tried < reach; tried++) {
            lastShared = (lastShared + 1) % reach;
            if (!isSpent(slots[lastShared])) {
                return slots[lastShared];
            }
        }
        return null;
    }

    private boolean isSpent(Slot slot) {
        return slot.issued > maxClock - leaseLength;
    }

    private static boolean hidesNothing(ThreadClock thread, Slot slot) {
        return slot.recorded == 0 || thread.hasSeen(Epoch.of(slot.index, slot.recorded));
    }

    private static boolean follows(ThreadClock thread, Slot slot) {
        return slot.issued == 0 || thread.hasSeen(Epoch.of(slot.index, slot.issued));
    }
}
