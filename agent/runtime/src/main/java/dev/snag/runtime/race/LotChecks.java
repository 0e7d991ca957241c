package dev.snag.runtime.race;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.HashHint;
import dev.snag.runtime.util.Hashes;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Decides by an array's or a collection's {@link Lot} whether an access to it needs a record. */
public final class LotChecks {
    private static final int FIRST_OPEN_LOTS = 8;
    private static final int MAX_OPEN_LOTS = 1 << 10;

    /** So many accesses to newborn objects make one of them leave the nursery, if it is used in hot code. */
    private static final int VISITS_PER_MOVE = 256;

    /** Pools pass arrays of this length from one owner to the next. Each has a lot to itself, and stays private however often it does. */
    private static final int SHORTEST_BUFFER = 1 << 10;

    private LotChecks() {}

    /** The quick test, with the site's mask for this kind of access. */
    @ForceInline
    public static boolean skips(Object target, ThreadState thread, int mask) {
        return Lot.excuses(target, thread.epoch, mask);
    }

    /** Whether hot code may skip the access after all, because the word only had to move on to this epoch. */
    @ForceInline
    static boolean renews(int hash, boolean writes, ThreadState thread, Site site) {
        long lot = Heat.isHot(site) ? Lot.of(hash) : Lot.NONE;
        return lot != Lot.NONE && Custody.renew(Lot.WORDS, lot, writes, thread) && Races.renewed(thread);
    }

    /** Whether the object, which has no shadow, is newborn. The nursery is slower than a lot, so a busy object moves out. */
    @ForceInline
    static boolean isNewborn(Object target, ThreadState thread, Site site) {
        if (!thread.nursery.contains(target, thread.epoch, site.number)) {
            return false;
        }
        if (Mode.exact || ++thread.nursery.visits % VISITS_PER_MOVE != 0) {
            return true;
        }
        warm(site, VISITS_PER_MOVE * Heat.ACCESS);
        return !Heat.isHot(site) || site.exact;
    }

    /** For an access that has a record in this epoch. Returns whether it is worth asking {@link #needsRecord} all the same. */
    @ForceInline
    static boolean repeats(int hash, Site site) {
        if (!Heat.isHot(site)) {
            warm(site, Heat.ACCESS);
            return false;
        }
        long lot = Lot.of(hash);
        return lot != Lot.NONE && !Custody.isShared(Lot.wordAt(lot));
    }

    static void warm(Site site, int amount) {
        Heat.add(site, amount);
        if (Heat.isHot(site) && site.readMask != Lot.maskFor(false)) {
            site.writeMask = Lot.maskFor(true);
            site.readMask = Lot.maskFor(false);
        }
    }

    /** Whether {@link #needsRecord} would say yes and do nothing else, for an object that has a shadow. */
    @ForceInline
    static boolean isSettled(int hash, ThreadState thread) {
        long lot = Mode.exact ? Lot.NONE : Lot.of(hash);
        return lot == Lot.NONE || Custody.isSettled(Lot.wordAt(lot), thread);
    }

    /**
     * Call before the object gets a shadow, which would give it a hash.
     *
     * @param hasShadow whether an earlier access has been recorded
     * @param obtained what a read got hold of, if anything
     */
    @DontInline
    static boolean needsRecord(
            Object target,
            boolean hasShadow,
            boolean writes,
            @Nullable Object obtained,
            ThreadState thread,
            Site site) {
        if (Mode.exact) {
            return true;
        }
        boolean isBuffer = target.getClass().isArray() && Array.getLength(target) >= SHORTEST_BUFFER;
        if (HashHint.isAbsent(target)) {
            HashHint.assign(target, isBuffer && !site.exact ? Lot.begin(site).nextHash() : nextHash(site, thread));
        }
        warm(site, hasShadow ? Heat.ACCESS : Heat.NEW_OBJECT);
        long lot = Lot.of(System.identityHashCode(target));
        if (lot == Lot.NONE) {
            return true;
        }
        if (isBuffer) {
            Custody.forgetHandOffs(Lot.WORDS, lot);
        }
        Custody.Verdict verdict = Custody.access(Lot.WORDS, lot, writes, Heat.isHot(site), thread);
        if (verdict.isUnjudged()) {
            Lot.closeOrigin(lot);
            if (verdict == Custody.Verdict.FIRST_UNJUDGED || !hasShadow) {
                Unjudged.add();
            }
            if (!writes && obtained != null) {
                Publications.note(obtained, target, Lot.wordAt(lot));
            }
        }
        return verdict != Custody.Verdict.SKIPPED;
    }

    /** From the lot that this thread is filling at this site. */
    @DontInline
    private static int nextHash(Site site, ThreadState thread) {
        RacePart part = RacePart.of(thread);
        if (site.exact) {
            return Lot.hashOutside((int) Hashes.mix(thread.record.id << Integer.SIZE, part.hashesGiven++));
        }
        Lot[] open = part.openLots != null ? part.openLots : new Lot[FIRST_OPEN_LOTS];
        Lot lot = open[site.number & (open.length - 1)];
        if (lot != null && lot.isOpenTo(site, thread.epoch)) {
            return lot.nextHash();
        }
        if (lot != null && lot.origin != site && open.length < MAX_OPEN_LOTS) {
            open = new Lot[open.length * 2];
        }
        lot = Lot.begin(site);
        open[site.number & (open.length - 1)] = lot;
        part.openLots = open;
        return lot.nextHash();
    }
}
