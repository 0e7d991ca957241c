package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Arrays;

/**
 * Hand-offs through the garbage collector. A thread that learns of an object's death, from a reference queue or by running
 * its cleaner or finalizer, comes after every use of that object. It may pass what the object owned on to other threads.
 *
 * <p>Nothing tells who used the object, so the thread is taken to come after all that any thread has done so far: its
 * <em>horizon</em>. That cannot go into its vector clock, because other threads' present epochs have not ended, and
 * to know an epoch is to know all that its release carried. So horizons are kept aside, and consulted only when a race is
 * about to be reported. Each slot keeps its first such epoch with its latest horizon, which errs toward hiding a race.
 */
public final class Reclamations {
    /** Whoever has seen the epoch {@code since} comes after these clocks, which are indexed by slot. */
    @SuppressWarnings("ArrayRecordComponent") // Horizons are never compared.
    private record Horizon(long since, int[] clocks) {}

    private static final Class<?> NO_QUEUE = Vm.jdkClass("java.lang.ref.ReferenceQueue$Null");

    /** At most one for each slot. Replaced whole, under the class's lock. */
    private static volatile Horizon[] horizons = {};

    private Reclamations() {}

    /** That is a hand-off like any other, unless the reference has no queue left, as when the collector came first. */
    public static void enqueuingByHand(Reference<?> reference, Object queue) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && isApplications(reference) && queue.getClass() != NO_QUEUE) {
                thread.release(SyncState.clock(reference, SyncState.WHOLE, thread));
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void dequeued(Reference<?> reference) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && isApplications(reference)) {
                SyncClock byHand = SyncState.findClock(reference, SyncState.WHOLE);
                if (byHand != null) {
                    thread.acquire(byHand);
                } else {
                    note(thread);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** Before a cleaner's action. One that the application calls for itself says nothing about the collector. */
    public static void cleaning(Object action) {
        ThreadState thread = Threads.current();
        if (thread.unchecked && !Vm.isJdk(action.getClass())) {
            note(thread);
        }
    }

    /** Taking a lock releases nothing, so a thread that sees another hold it has no clock to acquire, and needs a horizon too. */
    public static void sawLockHeld(ThreadState thread) {
        note(thread);
    }

    public static void finalizing() {
        note(Threads.current());
    }

    /** Whether the collector may have ordered the access {@code word} before this thread's present. */
    static boolean order(long word, ThreadState thread) {
        int slot = Epoch.slot(word);
        for (Horizon horizon : horizons) {
            if (slot < horizon.clocks.length
                    && Epoch.clock(word) <= horizon.clocks[slot]
                    && thread.hasSeen(horizon.since)) {
                return true;
            }
        }
        return false;
    }

    /** The JDK's own kinds of reference, such as a {@code WeakHashMap}'s entries, are its housekeeping. */
    private static boolean isApplications(Reference<?> reference) {
        Class<?> kind = reference.getClass();
        return kind == WeakReference.class
                || kind == SoftReference.class
                || kind == PhantomReference.class
                || !Vm.isJdk(kind);
    }

    private static void note(ThreadState thread) {
        try {
            if (!thread.muted) {
                extendHorizon(thread.epoch);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    private static synchronized void extendHorizon(long epoch) {
        Horizon[] known = horizons;
        int at = 0;
        while (at < known.length && Epoch.slot(known[at].since) != Epoch.slot(epoch)) {
            at++;
        }
        // Tenants that share a slot do not take its clocks in order.
        long since = at < known.length && Epoch.clock(known[at].since) < Epoch.clock(epoch) ? known[at].since : epoch;
        Horizon[] next = Arrays.copyOf(known, Math.max(known.length, at + 1));
        next[at] = new Horizon(since, Threads.SLOTS.presentClocks());
        horizons = next;
    }
}
