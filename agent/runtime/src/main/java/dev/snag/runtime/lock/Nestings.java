package dev.snag.runtime.lock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Outbox;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;

/**
 * Records each combination of held and wanted locks once for each thread and stretch, as lockdep's chain cache does,
 * and queues it for the analysis.
 */
public final class Nestings {
    public static final Outbox<Nesting> RECORDED = new Outbox<>();

    private static final int MAX_PER_SITE = 20_000;
    private static final int MAX_IN_ALL = Vm.oneForEach(8 << 10, 200_000);
    private static final int MAX_HELD = 64;
    private static final int MAX_CACHED = 1 << 16;
    private static final int FULL_TRACES_PER_SITE = 32;

    /** From this many in the analysis on, a site's {@link DeadEnds} stay out of it. */
    private static final int BUSY_SITE = 1_000;

    private static int live;
    private static long identities;

    /** Changes when a nesting is recorded that is no mere repetition. Lost updates do no harm. */
    static int novelties;

    private Nestings() {}

    /** The analysis no longer keeps this one, so its site may record another. */
    public static synchronized void forget(Nesting nesting) {
        nesting.wanted().site().liveNestings--;
        live--;
    }

    /** Whether the analysis has room to spare for repetitions. */
    static boolean areFew() {
        return live < MAX_PER_SITE / 8;
    }

    /** False if nothing that happens at this site could be recorded, and that is already in the report. */
    static boolean hasRoom(int site) {
        return !Limit.NESTINGS.reached || !isFull(LockSite.get(site));
    }

    @DontInline
    static void record(Hold wanted, LockState lock, int siteNumber, int place, ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        LockSite site = LockSite.get(siteNumber);
        if (lock.handedOff
                || thread.mayHoldUnseenLocks
                || !hasEdge(wanted, lock, thread)
                || Limit.ORDERING_LOST.reached) {
            return;
        }
        if (locks.size() > MAX_HELD && distinctHolds(locks) > MAX_HELD) {
            Limit.HELD_LOCKS.reach();
            return;
        }
        long chain = mixIn(Attribution.idFor(thread), lock, wanted.shared, siteNumber);
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            LockState other = !isOther(hold, wanted) ? null : hold.visible ? hold.state(thread) : hold.lock;
            if (other != null) {
                chain = mixIn(chain, other, hold.shared, startsEdge(hold, lock, thread) ? hold.site : ~hold.site);
            }
        }
        LockOrderPart order = LockOrderPart.of(thread);
        LongSet known = order.nestings;
        if (known != null && known.contains(chain)) {
            return;
        }
        if (isFull(site)) {
            Limit.NESTINGS.reach();
            return;
        }
        if (site.allNestings == 0 || !TaskLineages.isRefreshing(thread)) {
            novelties++;
        }
        post(wanted, lock, siteNumber, place, thread);
        order.recordedInStretch = true;
        if (known == null || known.size() == MAX_CACHED) {
            order.nestings = known = new LongSet();
        }
        known.add(chain);
    }

    private static boolean isFull(LockSite site) {
        return site.liveNestings >= MAX_PER_SITE || live >= MAX_IN_ALL;
    }

    @DontInline
    private static void post(Hold wanted, LockState lock, int siteNumber, int place, ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        List<Nesting.Taken> held = new ArrayList<>(locks.size());
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            LockState other = isOther(hold, wanted) ? hold.state(thread) : null;
            if (other != null) {
                held.add(new Nesting.Taken(
                        identityOf(other),
                        hold.shared,
                        startsEdge(hold, lock, thread),
                        LockSite.get(hold.site),
                        hold.place));
            }
        }
        LockSite site = LockSite.get(siteNumber);
        Trace trace = site.allNestings < FULL_TRACES_PER_SITE || thread.controlled != null
                ? Stacks.full(thread)
                : Trace.UNKNOWN;
        Nesting.Taken taken = new Nesting.Taken(identityOf(lock), wanted.shared, true, site, place);
        synchronized (Nestings.class) {
            LockOrderPart order = LockOrderPart.of(thread);
            Nesting nesting = new Nesting(
                    thread.record,
                    order.stretch,
                    order.lineage,
                    List.copyOf(held),
                    taken,
                    trace,
                    Attribution.actingFor(thread));
            site.allNestings = Math.min(site.allNestings + 1, FULL_TRACES_PER_SITE);
            if (thread.controlled != null) {
                thread.controlled.foundNesting(nesting);
                count(nesting);
            } else if (site.liveNestings >= BUSY_SITE && DeadEnds.canWait(taken.lock())) {
                DeadEnds.keep(nesting);
            } else {
                for (Nesting each : DeadEnds.letThrough(nesting)) {
                    RECORDED.post(each);
                    count(each);
                }
            }
        }
    }

    private static void count(Nesting nesting) {
        nesting.wanted().site().liveNestings++;
        live++;
    }

    private static boolean hasEdge(Hold wanted, LockState lock, ThreadState thread) {
        for (int i = 0; i < thread.locks.size(); i++) {
            Hold hold = HeldLocks.of(thread).at(i);
            if (isOther(hold, wanted) && startsEdge(hold, lock, thread)) {
                return true;
            }
        }
        return false;
    }

    private static boolean startsEdge(Hold held, LockState wanted, ThreadState thread) {
        LockBirth birth = wanted.birth;
        return held.visible && (birth == null || !birth.excuses(held, thread));
    }

    private static int distinctHolds(HeldLocks locks) {
        int count = 0;
        for (int i = 0; i < locks.size(); i++) {
            count += locks.at(i).repeated ? 0 : 1;
        }
        return count;
    }

    private static boolean isOther(Hold hold, Hold wanted) {
        return hold.lock != wanted.lock
                && !hold.repeated
                && hold.isHeld()
                && (hold.lock == null || !hold.lock.handedOff);
    }

    private static long mixIn(long chain, LockState lock, boolean shared, int site) {
        return Hashes.mix(Hashes.mix(chain, identityOf(lock).id), 2L * site + (shared ? 1 : 0));
    }

    private static LockIdentity identityOf(LockState lock) {
        LockIdentity identity = lock.identity;
        return identity != null ? identity : identify(lock);
    }

    private static synchronized LockIdentity identify(LockState lock) {
        LockIdentity identity = lock.identity;
        if (identity == null) {
            lock.identity = identity = new LockIdentity(++identities, lock.label, lock);
        }
        return identity;
    }
}
