package dev.snag.runtime.race;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.HashHint;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Decides by an array's or a collection's {@link Lot} whether an access to it needs a record. */
final class LotChecks {
    private static final int FIRST_OPEN_LOTS = 8;
    private static final int MAX_OPEN_LOTS = 1 << 10;

    private LotChecks() {}

    /** The quick test. {@code hash} is the object's {@link HashHint}. */
    @ForceInline
    static boolean skips(int hash, boolean writes, ThreadState thread, int site) {
        Lot lot = Heat.isHot(Sites.get(site)) ? Lot.of(hash) : null;
        return lot != null
                && Custody.excuses(lot.custody, thread.epoch, writes ? Custody.FOR_WRITES : Custody.FOR_READS);
    }

    /** For an access to an object that is not newborn. Returns whether it is worth asking {@link #needsRecord} although it has one. */
    @ForceInline
    static boolean warm(int hash, int number) {
        Site site = Sites.get(number);
        Heat.add(site, Heat.ACCESS);
        Lot lot = Heat.isHot(site) ? Lot.of(hash) : null;
        return lot != null && !Custody.isShared(lot.custody);
    }

    /**
     * Call before the object gets a shadow, which would give it a hash.
     *
     * @param hasShadow whether an earlier access has been recorded
     * @param obtained what a read got hold of, if anything
     */
    static boolean needsRecord(
            Object target,
            boolean hasShadow,
            boolean writes,
            @Nullable Object obtained,
            ThreadState thread,
            int number) {
        if (Mode.exact) {
            return true;
        }
        Site site = Sites.get(number);
        if (HashHint.isAbsent(target)) {
            HashHint.assign(target, openLot(site, thread).nextHash());
        }
        if (!hasShadow) {
            Heat.add(site, Heat.NEW_OBJECT);
        }
        Lot lot = Lot.of(System.identityHashCode(target));
        if (lot == null) {
            return true;
        }
        Custody.Verdict verdict = Custody.access(lot, Lot.CUSTODY, writes, Heat.isHot(site), thread);
        if (verdict.isUnjudged()) {
            lot.origin.exact = true;
            if (verdict == Custody.Verdict.FIRST_UNJUDGED || !hasShadow) {
                Unjudged.add();
            }
            if (!writes && obtained != null) {
                Publications.note(obtained, target, lot.custody);
            }
        }
        return verdict != Custody.Verdict.SKIPPED;
    }

    /** The lot that this thread is filling at this site. */
    private static Lot openLot(Site site, ThreadState thread) {
        RacePart part = RacePart.of(thread);
        Lot[] open = part.openLots != null ? part.openLots : new Lot[FIRST_OPEN_LOTS];
        Lot lot = open[site.number & (open.length - 1)];
        if (lot != null && lot.isOpenTo(site, thread.epoch)) {
            return lot;
        }
        if (lot != null && lot.origin != site && open.length < MAX_OPEN_LOTS) {
            open = new Lot[open.length * 2];
        }
        lot = Lot.begin(site);
        open[site.number & (open.length - 1)] = lot;
        part.openLots = open;
        return lot;
    }
}
