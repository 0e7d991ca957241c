package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.RecentReads;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.HashHint;
import dev.snag.runtime.util.WeakEntries;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Checks accesses to array elements. The callers know that the array and its indices are valid.
 *
 * <p>The steps are kept out of line. C2 compiles a method again for each branch that is first taken late, and on a small machine the
 * application's own code waits behind it. */
public final class ArrayChecks {
    private static final WeakEntries<ArrayShadow> SHADOWS = new WeakEntries<>();

    private ArrayChecks() {}

    /** For a read that {@link LotChecks#skips} has not settled. */
    @DontInline
    public static void read(Object array, int index, ThreadState thread, long context, int site) {
        if (!RecentReads.has(HashHint.of(array), index, thread)) {
            element(array, index, false, thread, context, site);
        }
    }

    /** For an access that no quick test has settled. */
    @DontInline
    public static void element(Object array, int index, boolean writes, ThreadState thread, long context, int number) {
        try {
            Site site = Sites.get(number);
            int hash = HashHint.of(array);
            if (hash != 0 && LotChecks.renews(hash, writes, thread, site)) {
                return;
            }
            ArrayShadow shadow = hash == 0 ? null : SHADOWS.find(array, hash);
            if (shadow == null) {
                if (!LotChecks.isNewborn(array, thread, site)) {
                    check(array, null, index, index, 1, writes, thread, context, site);
                }
                return;
            }
            ArrayPage page = shadow.pageOf(index);
            boolean recorded = page.isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch);
            if (!LotChecks.isSettled(hash, thread)) {
                if (!recorded || LotChecks.repeats(hash, site)) {
                    check(array, shadow, index, index, 1, writes, thread, context, site);
                }
            } else if (recorded || Races.prepare(thread, writes)) {
                if (!recorded) {
                    record(array, page, index, writes, thread, context, number);
                }
                if (!writes && !Mode.exact) {
                    RecentReads.add(hash, index, thread);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** Every {@code step}th element from {@code first} to {@code last}. */
    @DontInline
    public static void range(
            Object array, int first, int last, int step, boolean writes, ThreadState thread, long context, int number) {
        try {
            Site site = Sites.get(number);
            if (first > last || LotChecks.skips(array, thread, writes ? site.writeMask : site.readMask)) {
                return;
            }
            int hash = HashHint.of(array);
            if (hash != 0 && LotChecks.renews(hash, writes, thread, site)) {
                return;
            }
            ArrayShadow shadow = hash == 0 ? null : SHADOWS.find(array, hash);
            if (shadow != null || !LotChecks.isNewborn(array, thread, site)) {
                LotChecks.warm(site, Heat.RECORD);
                check(array, shadow, first, last, step, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    public static void sweep() {
        SHADOWS.sweep();
    }

    /** Asks custody first. */
    @DontInline
    private static void check(
            Object array,
            @Nullable ArrayShadow found,
            int first,
            int last,
            int step,
            boolean writes,
            ThreadState thread,
            long context,
            Site site) {
        if (!Races.prepare(thread, writes)
                || !LotChecks.needsRecord(array, found != null, writes, obtained(array, first, last), thread, site)) {
            return;
        }
        ArrayShadow shadow = found != null ? found : attach(array);
        ArrayPage page = shadow.pageOf(first);
        int bytes = page.reservedBytes();
        if (first == last) {
            record(array, page, first, writes, thread, context, site.number);
        } else {
            Conflict conflict =
                    shadow.access(first, last, step, writes, Races.wordFor(thread, context, site.number), thread);
            if (conflict != null) {
                raced(array, first, last, conflict, writes, thread, site.number);
            }
        }
        if (page.reservedBytes() > bytes && ArrayMemory.isFilling()) {
            LotChecks.warm(site, (page.reservedBytes() - bytes) * Heat.BYTE);
        }
    }

    @DontInline
    private static void record(
            Object array, ArrayPage page, int index, boolean writes, ThreadState thread, long context, int site) {
        long word = Races.wordFor(thread, context, site);
        Conflict conflict = page.accessElement(index & ArrayPage.INDEX_MASK, writes, word, thread);
        if (conflict != null) {
            raced(array, index, index, conflict, writes, thread, site);
        }
    }

    @ForceInline
    private static @Nullable Object obtained(Object array, int first, int last) {
        return array instanceof Object[] elements ? (first == last ? elements[first] : array) : null;
    }

    @DontInline
    static ArrayShadow attach(Object array) {
        ArrayShadow shadow = SHADOWS.get(array);
        return shadow != null ? shadow : SHADOWS.putIfAbsent(array, new ArrayShadow(array, Array.getLength(array)));
    }

    @DontInline
    private static void raced(
            Object array, int first, int last, Conflict conflict, boolean writes, ThreadState thread, int site) {
        Object obtained = obtained(array, first, last);
        if (writes && obtained != null) {
            // The reader's next look at the element needs no check, and so would note nothing.
            Publications.note(obtained, array, thread.epoch);
        }
        Races.onObject(thread, array, array.getClass().getTypeName(), conflict, writes, site, obtained);
    }
}
