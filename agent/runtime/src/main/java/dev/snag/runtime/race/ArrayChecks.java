package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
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

    @ForceInline
    public static void element(Object array, int index, boolean writes, ThreadState thread, long context, int site) {
        try {
            int hash = HashHint.of(array);
            ArrayShadow shadow = null;
            if (hash != 0) {
                if (LotChecks.skips(hash, writes, thread, site)) {
                    return;
                }
                shadow = SHADOWS.find(array, hash);
            }
            if (shadow == null
                    ? !thread.nursery.contains(array, thread.epoch, site)
                    : LotChecks.warm(hash, site)
                            || !shadow.pageOf(index).isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch)) {
                check(array, shadow, index, index, 1, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** Every {@code step}th element from {@code first} to {@code last}. */
    @DontInline
    public static void range(
            Object array, int first, int last, int step, boolean writes, ThreadState thread, long context, int site) {
        try {
            int hash = HashHint.of(array);
            if (first > last || (hash != 0 && LotChecks.skips(hash, writes, thread, site))) {
                return;
            }
            ArrayShadow shadow = hash == 0 ? null : SHADOWS.find(array, hash);
            if (shadow != null || !thread.nursery.contains(array, thread.epoch, site)) {
                Heat.add(Sites.get(site), Heat.RECORD);
                check(array, shadow, first, last, step, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    public static void sweep() {
        SHADOWS.sweep();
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
            int site) {
        if (!Races.prepare(thread, writes)
                || !LotChecks.needsRecord(array, found != null, writes, obtained(array, first, last), thread, site)) {
            return;
        }
        ArrayShadow shadow = found != null ? found : attach(array);
        long word = Races.wordFor(thread, context, site);
        Conflict conflict = first == last
                ? shadow.pageOf(first).accessElement(first & ArrayPage.INDEX_MASK, writes, word, thread)
                : shadow.access(first, last, step, writes, word, thread);
        if (conflict != null) {
            raced(array, first, last, conflict, writes, thread, site);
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
