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

/** Checks accesses to array elements. The callers know that the array and its indices are valid. */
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

    @DontInline
    public static void write(Object array, int index, ThreadState thread, long context, int site) {
        element(array, index, true, thread, context, site);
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

    @ForceInline
    private static void element(Object array, int index, boolean writes, ThreadState thread, long context, int number) {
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
            } else if (LotChecks.isSettled(hash, thread)) {
                shared(array, hash, shadow.pageOf(index), index, writes, thread, context, number);
            } else if (!shadow.pageOf(index).isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch)
                    || LotChecks.repeats(hash, site)) {
                check(array, shadow, index, index, 1, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** For an array on which custody has no more to say. */
    @ForceInline
    private static void shared(
            Object array,
            int hash,
            ArrayPage page,
            int index,
            boolean writes,
            ThreadState thread,
            long context,
            int site) {
        if (!page.isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch)) {
            if (!Races.prepare(thread, writes)) {
                return;
            }
            long word = Races.wordFor(thread, context, site);
            Conflict conflict = page.accessElement(index & ArrayPage.INDEX_MASK, writes, word, thread);
            if (conflict != null) {
                raced(array, index, index, conflict, writes, thread, site);
            }
        }
        if (!writes && !Mode.exact) {
            RecentReads.add(hash, index, thread);
        }
    }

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
        long word = Races.wordFor(thread, context, site.number);
        ArrayPage page = shadow.pageOf(first);
        int bytes = page.reservedBytes();
        Conflict conflict = first == last
                ? page.accessElement(first & ArrayPage.INDEX_MASK, writes, word, thread)
                : shadow.access(first, last, step, writes, word, thread);
        if (page.reservedBytes() > bytes && ArrayMemory.isFilling()) {
            LotChecks.warm(site, (page.reservedBytes() - bytes) * Heat.BYTE);
        }
        if (conflict != null) {
            raced(array, first, last, conflict, writes, thread, site.number);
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
