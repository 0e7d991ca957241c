package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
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
            ArrayShadow shadow = shadowOf(array, thread, site);
            ArrayPage page = shadow == null ? null : shadow.pageOf(index);
            int offset = index & ArrayPage.INDEX_MASK;
            if (page == null || page.isRecorded(offset, writes, thread.epoch)) {
                return;
            }
            long word = Races.wordFor(thread, writes, context, site);
            Conflict conflict = word == 0 ? null : page.accessElement(offset, writes, word, thread);
            if (conflict != null) {
                raced(array, index, index, conflict, writes, thread, site);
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
            ArrayShadow shadow = first <= last ? shadowOf(array, thread, site) : null;
            long word = shadow == null ? 0 : Races.wordFor(thread, writes, context, site);
            Conflict conflict =
                    shadow == null || word == 0 ? null : shadow.access(first, last, step, writes, word, thread);
            if (conflict != null) {
                raced(array, first, last, conflict, writes, thread, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    public static void sweep() {
        SHADOWS.sweep();
    }

    /** Null if the array is newborn. */
    @ForceInline
    private static @Nullable ArrayShadow shadowOf(Object array, ThreadState thread, int site) {
        int hash = HashHint.of(array);
        ArrayShadow shadow = hash == 0 ? null : SHADOWS.find(array, hash);
        return shadow != null || thread.nursery.contains(array, thread.epoch, site) ? shadow : attach(array);
    }

    @DontInline
    static ArrayShadow attach(Object array) {
        ArrayShadow shadow = SHADOWS.get(array);
        return shadow != null ? shadow : SHADOWS.putIfAbsent(array, new ArrayShadow(array, Array.getLength(array)));
    }

    @DontInline
    private static void raced(
            Object array, int first, int last, Conflict conflict, boolean writes, ThreadState thread, int site) {
        Object obtained = array instanceof Object[] elements ? (first == last ? elements[first] : array) : null;
        if (writes && obtained != null) {
            // The reader's next look at the element needs no check, and so would note nothing.
            Publications.note(obtained, array, thread.epoch);
        }
        Races.onObject(thread, array, array.getClass().getTypeName(), conflict, writes, site, obtained);
    }
}
