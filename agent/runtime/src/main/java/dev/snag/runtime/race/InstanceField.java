package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * A checked field whose shadow lies beside it. The word that has its object's birth goes on as the {@link Custody} word of all the
 * fields that the same class declares.
 *
 * <p>When an access goes unjudged, the field is checked exactly from then on, in every object and at every site. So a race that recurs
 * is found.
 */
final class InstanceField extends PlainField {
    @Stable
    final long birth;

    /** The sites that skip what an object's custody stands for; guarded by this. */
    private final List<FieldSite> hotSites = new ArrayList<>(0);

    private volatile boolean exact = Mode.exact;

    /** Some access to it has had no record. */
    private volatile boolean wasHot;

    InstanceField(Class<?> declaring, WovenField field) {
        super(
                declaring,
                field,
                Cell.of(
                        declaring,
                        field.name + WovenField.LAST_WRITE,
                        field.name + WovenField.LAST_READ,
                        field.name + WovenField.READERS));
        birth = UNSAFE.objectFieldOffset(declaring, WovenField.BIRTH);
    }

    @Override
    @ForceInline
    public void read(Object holder, ThreadState thread, long context, int site) {
        long epoch = thread.epoch;
        if (!isNewborn(holder, epoch) && !cell.isRead(holder, epoch)) {
            check(holder, false, thread, context, site);
        }
    }

    @Override
    @ForceInline
    public void write(Object holder, ThreadState thread, long context, int site) {
        long epoch = thread.epoch;
        if (!isNewborn(holder, epoch) && !cell.isWritten(holder, epoch)) {
            check(holder, true, thread, context, site);
        }
    }

    /** For a hot site. Whether the thread has kept custody from an earlier epoch, so that nothing else is needed. */
    @ForceInline
    boolean renews(Object holder, boolean writes, ThreadState thread) {
        return Custody.renew(holder, birth, writes, thread) && Races.renewed(thread);
    }

    @Override
    Object holderOf(Object shadow) {
        return shadow;
    }

    @Override
    @ForceInline
    boolean needsRecord(Object holder, boolean writes, ThreadState thread, int number) {
        return Custody.isSettled(UNSAFE.getLong(holder, birth), thread) || askCustody(holder, writes, thread, number);
    }

    @DontInline
    private boolean askCustody(Object holder, boolean writes, ThreadState thread, int number) {
        FieldSite site = (FieldSite) Sites.get(number);
        Custody.Verdict verdict = exact
                ? Custody.judge(holder, birth, writes, thread)
                : Custody.access(holder, birth, writes, site.isHot(), thread);
        if (verdict == Custody.Verdict.FIRST || verdict == Custody.Verdict.PRIVATE) {
            Heat.add(site, verdict == Custody.Verdict.FIRST ? Heat.NEW_OBJECT : Heat.RECORD);
            if (Heat.isHot(site)) {
                heat(site);
            }
        } else if (verdict.isUnjudged()) {
            unjudged(holder, writes, verdict == Custody.Verdict.FIRST_UNJUDGED);
        }
        return verdict != Custody.Verdict.SKIPPED;
    }

    @ForceInline
    private boolean isNewborn(Object holder, long epoch) {
        return Custody.excuses(UNSAFE.getLong(holder, birth), epoch, Custody.WHILE_NEWBORN);
    }

    /** The word speaks for the whole object. A field that was never hot has lost no record itself. */
    @DontInline
    private void unjudged(Object holder, boolean writes, boolean isFirst) {
        if (isFirst) {
            Unjudged.add();
        }
        if (wasHot && !exact) {
            becomeExact();
        }
        if (wasHot && !writes) {
            notePublication(holder, UNSAFE.getLong(holder, birth));
        }
    }

    private synchronized void heat(FieldSite site) {
        if (!exact && !site.isHot()) {
            wasHot = true;
            hotSites.add(site);
            site.setHot(true);
        }
    }

    private synchronized void becomeExact() {
        exact = true;
        for (FieldSite site : hotSites) {
            site.setHot(false);
        }
        hotSites.clear();
    }
}
