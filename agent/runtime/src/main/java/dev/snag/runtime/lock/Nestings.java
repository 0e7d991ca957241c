package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Outbox;
import dev.snag.runtime.Vm;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.HashMap;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Records each combination of held and wanted locks once for each thread and stretch, as lockdep's chain cache does, and
 * queues it for the analysis. A site that has queued many goes on with {@link Approach}es, for as long as those have room.
 */
public final class Nestings {
    public static final Outbox<Nesting> RECORDED = new Outbox<>();

    private static final int MAX_PER_SITE = 20_000;
    private static final int MAX_IN_ALL = Vm.oneForEach(8 << 10, 200_000);
    private static final int MAX_CACHED = 1 << 16;
    static final int FULL_TRACES_PER_SITE = 32;

    /** The threads share these out, so that together they take about a tenth of the heap. */
    private static final int APPROACHES_CACHED_IN_ALL = Vm.oneForEach(4 << 10, 1 << 17);

    private static final int APPROACHES_ALWAYS_CACHED = 32;

    /** A site is busy while the analysis keeps this many of its nestings. */
    private static final int BUSY_SITE = 1_000;

    private static int live;
    private static long identities;

    /** Changes when a nesting is recorded that is no mere repetition. Lost updates do no harm. */
    static int novelties;

    private Nestings() {}

    /** The analysis is about to keep this one. Returns false, and reports the limit, if there is no room for it. */
    public static synchronized boolean admit(Nesting nesting) {
        LockSite site = nesting.wanted().site();
        if (isFull(site)) {
            Limit.NESTINGS.reach();
            return false;
        }
        site.allNestings = Math.min(site.allNestings + 1, FULL_TRACES_PER_SITE);
        site.liveNestings++;
        live++;
        return true;
    }

    /** The analysis no longer keeps this one, so its site may record another. */
    public static synchronized void forget(Nesting nesting) {
        nesting.wanted().site().liveNestings--;
        live--;
    }

    /** Only the first few nestings of a site are worth a stack. */
    public static boolean wantsTrace(LockSite site) {
        return site.allNestings < FULL_TRACES_PER_SITE;
    }

    /** Whether the analysis has room to spare for repetitions. */
    static boolean areFew() {
        return live < MAX_PER_SITE / 8;
    }

    /** False if nothing more is recorded at this site, and that is already in the report. */
    static boolean hasRoom(int site) {
        return !Limit.NESTINGS.reached || !isFull(LockSite.get(site));
    }

    /** The thread has just got {@code lock}. */
    @DontInline
    static void record(Hold wanted, LockState lock, int siteNumber, int place, ThreadState thread) {
        if (lock.handedOff || thread.mayHoldUnseenLocks || Limit.ORDERING_LOST.reached) {
            return;
        }
        GuestLocks guest = HeldLocks.of(thread).guest;
        if (guest != null && guest.key != 0 && lock.birth == null) {
            guest.nested(
                    new Nesting.Taken(identityOf(lock), wanted.shared, true, LockSite.get(siteNumber), place), thread);
        }
        long key = Combinations.keyOf(wanted, lock, siteNumber, thread);
        LockOrderPart order = LockOrderPart.of(thread);
        Approach approach = order.approaches == null ? null : order.approaches.get(key);
        if (key == Combinations.NO_EDGE || (approach != null && approach.knows(lock))) {
            return;
        }
        if (approach != null && approach.isCurrent(order) && approach.add(identityOf(lock))) {
            Gate.chargeForNesting();
        } else {
            LockIdentity identity = lock.identity;
            if (identity == null || order.nestings == null || !order.nestings.contains(Hashes.mix(key, identity.id))) {
                recordNew(key, approach, wanted, lock, LockSite.get(siteNumber), place, thread);
            }
        }
    }

    @DontInline
    private static void recordNew(
            long key,
            @Nullable Approach known,
            Hold wanted,
            LockState lock,
            LockSite site,
            int place,
            ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        Gate.chargeForNesting();
        boolean busy = site.liveNestings >= BUSY_SITE && thread.controlled == null;
        if (busy && Approach.hasRoom() && (known == null || !known.isCurrent(order))) {
            Approach approach = begin(
                    key, known, Combinations.describe(wanted, lock, LockIdentity.NOBODY, site, place, thread), thread);
            if (approach.add(identityOf(lock))) {
                return;
            }
        }
        if (isFull(site)) {
            Limit.NESTINGS.reach();
        } else {
            post(key, Combinations.describe(wanted, lock, identityOf(lock), site, place, thread), thread);
        }
    }

    private static Approach begin(long key, @Nullable Approach stale, Nesting model, ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (stale == null) {
            noteNovelty(model, thread);
        }
        Approach approach = stale != null ? stale.successor(model) : new Approach(model);
        // That holds until the stretch ends, and the approach takes no more locks after that.
        order.recordedInStretch = true;
        if (order.approaches == null
                || order.approaches.size()
                        > Math.max(APPROACHES_ALWAYS_CACHED, APPROACHES_CACHED_IN_ALL / (LiveThreads.count() + 1))) {
            order.approaches = new HashMap<>();
        }
        order.approaches.put(key, approach);
        return approach;
    }

    @DontInline
    private static void post(long key, Nesting nesting, ThreadState thread) {
        noteNovelty(nesting, thread);
        if (!admit(nesting)) {
            return;
        }
        if (thread.controlled != null) {
            thread.controlled.foundNesting(nesting);
        } else {
            RECORDED.post(nesting);
        }
        LockOrderPart order = LockOrderPart.of(thread);
        order.recordedInStretch = true;
        if (order.nestings == null || order.nestings.size() == MAX_CACHED) {
            order.nestings = new LongSet();
        }
        order.nestings.add(Hashes.mix(key, nesting.wanted().lock().id));
    }

    private static void noteNovelty(Nesting nesting, ThreadState thread) {
        if (nesting.wanted().site().allNestings == 0 || !TaskLineages.isRefreshing(thread)) {
            novelties++;
        }
    }

    private static boolean isFull(LockSite site) {
        return site.liveNestings >= MAX_PER_SITE || live >= MAX_IN_ALL;
    }

    /** The thread holds the lock. */
    public static LockIdentity identityOf(LockState lock) {
        LockIdentity identity = lock.identity;
        return identity != null ? identity : identify(lock);
    }

    @DontInline
    private static synchronized LockIdentity identify(LockState lock) {
        LockIdentity identity = lock.identity;
        if (identity == null) {
            lock.identity = identity = new LockIdentity(++identities, lock.label, lock);
        }
        return identity;
    }
}
