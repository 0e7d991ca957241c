package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A field whose accesses are checked for races. Each pair of methods that races on it is reported once, up to a cap. */
abstract class PlainField extends Variable {
    /** Far more than a finding lists, since the pairs that a baseline accepts must not crowd out a new one. */
    private static final int MAX_REPORTS = 256;

    @Stable
    final Cell cell;

    final @Nullable SharingRow row;

    private final WeakReference<Class<?>> declaring;
    private final String name;
    private final String subject;
    private final boolean isReference;
    private final long offset;

    /** The latest set of known races that has one of this field's; each test has its own. */
    private volatile @Nullable LongSet reportedIn;

    /** How many it has. Lost updates do no harm. */
    private int reports;

    PlainField(Class<?> declaring, WovenField field, Cell cell) {
        super(Modifier.isStatic(field.modifiers) ? Initialization.before(declaring) : null);
        this.declaring = new WeakReference<>(declaring);
        this.cell = cell;
        this.row = field.row;
        this.name = field.name;
        this.subject = declaring.getName() + "." + field.name;
        this.offset = Vm.offsetOf(declaring, field.name);
        this.isReference = field.isReference && offset != Vm.NO_FIELD;
    }

    /** Such a record serves only {@link Meetings}. Another thread can meet it unordered only through a race on some reference. */
    boolean isFromBirth(long word, Object shadow) {
        return false;
    }

    final boolean isNullIn(Object holder) {
        return isReference && UNSAFE.getReference(holder, offset) == null;
    }

    /** A thread has read the field without having seen the write {@code word}. */
    private void notePublication(Object holder, long word) {
        if (isReference) {
            Object value = UNSAFE.getReference(holder, offset);
            if (value != null) {
                Publications.note(value, holder, word);
            }
            Publications.noteField(holder, offset, word);
        }
    }

    @DontInline
    final void check(
            @Nullable Object holder, Object shadow, boolean writes, ThreadState thread, long context, int site) {
        try {
            long word = Races.wordFor(thread, context, site);
            Conflict conflict = Conflict.in(cell, shadow, writes, thread);
            if (row != null && !(writes && Sites.get(site).initializes)) {
                Meetings.note(row, cell, shadow, false, word, writes, thread);
            }
            if (writes) {
                cell.recordWrite(shadow, word);
            } else {
                cell.recordRead(shadow, word, Meetings.needReads(row), thread);
            }
            if (conflict != null && !isFromBirth(conflict.word(), shadow)) {
                raced(holder != null ? holder : declaring.get(), conflict, writes, thread, (FieldSite) Sites.get(site));
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    @DontInline
    private void raced(@Nullable Object holder, Conflict conflict, boolean writes, ThreadState thread, FieldSite site) {
        boolean isStatic = this instanceof Static;
        Object value = isReference && holder != null ? UNSAFE.getReference(holder, offset) : null;
        if (!writes && holder != null) {
            notePublication(holder, conflict.word());
        }
        LongSet known = Attribution.knownRaces(thread);
        if (!writes
                && !site.owner.updates.computes(name)
                && !conflict.place().site().owner.updates.computes(name)) {
            RacyFlags.note(thread, subject, conflict.word());
        }
        long key = Races.keyOf(subject, site, conflict);
        long noteKey = Hashes.mix(subject.hashCode(), 1L << 40);
        if (known.contains(key) || (reportedIn == known && reports >= MAX_REPORTS)) {
            return;
        }
        boolean lazyCache = site.lazyCache && mayFillLazily(conflict.place());
        if ((lazyCache && known.contains(noteKey))
                || (!writes && !isStatic && holder != null && Publications.freeze(holder, conflict.word(), thread))) {
            return;
        }
        if (lazyCache && isReference) {
            Object cached = writes ? thread.filling : value;
            if (cached == null) {
                // This thread is about to fill the cache itself, and its write will tell with what.
                return;
            }
            lazyCache = isImmutable(cached, thread);
        }
        if (LateEdges.order(conflict.word(), holder, thread)) {
            return;
        }
        Race.Target target = isStatic ? Race.Target.STATIC_FIELD : Race.Target.FIELD;
        if (Races.report(
                lazyCache ? noteKey : key, thread, target, holder, subject, conflict, writes, site, lazyCache)) {
            reports = reportedIn == known ? reports + 1 : 1;
            reportedIn = known;
            Meetings.raced(row, thread);
        }
    }

    /** A place that is no longer known gets the benefit of the doubt. */
    private static boolean mayFillLazily(Place earlier) {
        return !(earlier.site() instanceof FieldSite site) || site.lazyCache;
    }

    private static boolean isImmutable(Object value, ThreadState thread) {
        return new Muting<Boolean>() {
            @Override
            protected Boolean work() {
                return Immutability.isDeep(value);
            }
        }.on(thread);
    }

    static final class Static extends PlainField {
        private final Shadow shadow = new Shadow();

        Static(Class<?> declaring, WovenField field) {
            super(declaring, field, Shadow.CELL);
        }

        @Override
        @DontInline
        void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
            if (Gate.admits(Sites.get(site), writes, thread) && !Shadow.CELL.isRecorded(shadow, writes, thread.epoch)) {
                check(null, shadow, writes, thread, context, site);
            }
        }
    }
}
