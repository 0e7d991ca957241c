package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Part;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** A list of the permits that one thread holds, one node for each semaphore. */
public final class Permits {
    /** Enough for any program that uses semaphores as locks. Permits that were signals pile up, so the oldest go. */
    private static final int MAX_SEMAPHORES = 64;

    /** How one semaphore has been used. Lost updates of the count only delay trust. */
    public static final class Usage implements Part<SyncState> {
        private static final int PAIRS_BEFORE_TRUST = 2;

        public final LockLabel label = new LockLabel("java.util.concurrent.Semaphore", null, true);
        private int pairs;
        private volatile boolean signals;

        /** Whether permits have only ever been given back by the threads that took them. */
        public boolean isLock() {
            return pairs >= PAIRS_BEFORE_TRUST && !signals;
        }

        public boolean isSignal() {
            return signals;
        }

        public void markAsSignal() {
            if (!signals) {
                signals = true;
            }
        }
    }

    public final Usage semaphore;
    public final int site;

    /** The holder's {@code Activity.moves} when it took the first of them. */
    public final int moves;

    public long count;
    public @Nullable Permits next;

    private Permits(Usage semaphore, int site, int moves, @Nullable Permits next) {
        this.moves = moves;
        this.semaphore = semaphore;
        this.site = site;
        this.next = next;
    }

    public static Usage usageOf(Object semaphore, ThreadState thread) {
        SyncState state = SyncState.of(semaphore, thread);
        return state.extra() instanceof Usage usage ? usage : (Usage) state.extraIfAbsent(new Usage());
    }

    public static void taken(HeldLocks holder, Usage semaphore, int count, int site, int moves) {
        if (semaphore.signals || count == 0) {
            return;
        }
        Permits held = find(holder, semaphore);
        if (held == null) {
            makeRoom(holder);
            holder.permits = held = new Permits(semaphore, site, moves, holder.permits);
        }
        held.count += count;
    }

    public static void given(HeldLocks holder, Usage semaphore, int count) {
        Permits held = find(holder, semaphore);
        if (held == null || held.count < count) {
            semaphore.markAsSignal();
            return;
        }
        held.count -= count;
        if (semaphore.pairs < Usage.PAIRS_BEFORE_TRUST) {
            semaphore.pairs++;
        }
    }

    /** A semaphore whose holder is forgotten can no longer count as a lock. */
    private static void makeRoom(HeldLocks holder) {
        Permits oldest = holder.permits;
        for (int length = 1; oldest != null && length < MAX_SEMAPHORES; length++) {
            oldest = oldest.next;
        }
        if (oldest != null) {
            if (oldest.semaphore.pairs > 0) {
                Limit.SEMAPHORES.reach();
            }
            oldest.semaphore.markAsSignal();
        }
    }

    /** Unlinks spent nodes on the way. */
    private static @Nullable Permits find(HeldLocks holder, Usage semaphore) {
        Permits previous = null;
        for (Permits each = holder.permits; each != null; each = each.next) {
            if (each.count == 0 || each.semaphore.signals) {
                if (previous == null) {
                    holder.permits = each.next;
                } else {
                    previous.next = each.next;
                }
            } else if (each.semaphore == semaphore) {
                return each;
            } else {
                previous = each;
            }
        }
        return null;
    }
}
