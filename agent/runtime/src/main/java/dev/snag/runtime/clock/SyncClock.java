package dev.snag.runtime.clock;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * All that has been released into one lock, volatile variable or other synchroniser. Release before the real
 * operation, and acquire after it.
 *
 * <p>Its value is {@code ticks} raised to include {@code last}. Most synchronisers are written once, or by one thread,
 * so {@code ticks} starts as that thread's shared snapshot and becomes an array of its own only when it must change.
 *
 * <p>Writers exclude each other through {@code version}, which is odd while one is at work. Readers write nothing: they
 * join, and join again if the version moved. Entries only grow, so what a torn read saw is part of the final value.
 *
 * <p>{@code last} is stored with release and loaded with acquire, so whoever finds an epoch there finds the ticks that
 * came with it. That also holds for one who only observes a lock, whose releases leave {@code version} alone.
 */
public class SyncClock extends VectorClock {
    /** In place of {@code last} when no single release sums up the others. No thread ever covers it. */
    private static final long MERGED = Epoch.UNSEEN;

    private static final long VERSION = Vm.offsetOf(SyncClock.class, "version");
    private static final long LAST = Vm.offsetOf(SyncClock.class, "last");
    private static final int SPINS_BEFORE_YIELD = 64;

    private volatile int version;

    /** The epoch of a release whose thread knew all that is here; zero before the first. */
    private long last;

    private boolean ownsTicks;

    public final void acquire(ThreadClock thread) {
        long seen = UNSAFE.getLongAcquire(this, LAST);
        if (seen != 0 && !thread.covers(seen)) {
            joinInto(thread);
        }
    }

    /** For a clock that is released into once: whether the thread comes after that. */
    public final boolean precedes(ThreadClock thread) {
        long released = UNSAFE.getLongAcquire(this, LAST);
        return released != 0 && thread.hasSeen(released);
    }

    @DontInline
    public final void release(ThreadClock thread) {
        int odd = 0;
        try {
            int before = version;
            for (int spins = 0;
                    (before & 1) != 0 || !UNSAFE.compareAndSetInt(this, VERSION, before, before + 1);
                    spins++) {
                backOff(thread, spins);
                before = version;
            }
            odd = before + 1;
            // A compare-and-set does not keep later plain stores from showing before its own.
            UNSAFE.storeFence();
            absorb(thread);
            UNSAFE.putIntRelease(this, VERSION, odd + 1);
            odd = 0;
            thread.tick();
            // The program's store that follows may be only opaque.
            UNSAFE.storeFence();
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
            if (odd != 0) {
                version = odd + 1;
            }
        }
    }

    /** A release under an exclusive lock that also keeps out every other user of this clock. */
    public final void releaseExclusively(ThreadClock thread) {
        try {
            absorb(thread);
            thread.tick();
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    @DontInline
    private void joinInto(ThreadClock thread) {
        try {
            for (int spins = 0; ; spins++) {
                int before = version;
                if ((before & 1) == 0) {
                    long seen = UNSAFE.getLongAcquire(this, LAST);
                    thread.learn(this);
                    if (seen != MERGED) {
                        thread.learn(seen);
                    }
                    // Checked afterwards: the plain reads above may not sink below the next one.
                    UNSAFE.loadFence();
                    if (version == before) {
                        return;
                    }
                }
                backOff(thread, spins);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    @ForceInline
    private void absorb(ThreadClock thread) {
        if (thread.isStillAt(last)) {
            UNSAFE.putLongRelease(this, LAST, thread.epoch);
        } else {
            absorbTicks(thread);
        }
    }

    @DontInline
    private void absorbTicks(ThreadClock thread) {
        boolean covered = last == 0 || thread.covers(last);
        if (last == 0) {
            ticks = thread.snapshot();
        } else if (covered && ownsTicks && digests == null && ticks.length == thread.ticks.length) {
            System.arraycopy(thread.ticks, 0, ticks, 0, ticks.length);
        } else if (!covered || ticks != thread.snapshot) {
            if (!ownsTicks) {
                replace(ticks.clone());
                ownsTicks = true;
            }
            if (last != MERGED) {
                raise(last);
            }
            covered |= join(thread);
        }
        UNSAFE.putLongRelease(this, LAST, covered ? thread.epoch : MERGED);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Parking here could swallow a permit meant for the application.
    private static void backOff(ThreadClock thread, int spins) {
        // A virtual thread may be in a state in which it cannot unmount.
        if (spins < SPINS_BEFORE_YIELD || thread.plentiful) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }
}
