package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakEntries;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Checks accesses to array elements. The callers know that the array and its indices are valid.
 */
public final class ArrayChecks {
    private static final WeakEntries<ArrayShadow> SHADOWS = new WeakEntries<>();

    private ArrayChecks() {}

    @DontInline
    public static void element(Object array, int index, boolean writes, ThreadState thread, long context, int site) {
        try {
            ArrayShadow shadow = shadowToCheck(array, writes, thread, context, site);
            ArrayPage page = shadow == null ? null : shadow.pageOf(index);
            if (page != null && !page.isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch)) {
                long word = Races.wordFor(thread, context, site);
                Conflict conflict = page.accessElement(index & ArrayPage.INDEX_MASK, writes, word, thread);
                if (conflict != null) {
                    raced(array, index, index, conflict, writes, thread, site);
                }
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** The elements from {@code first} to {@code last}. */
    @DontInline
    public static void range(
            Object array, int first, int last, boolean writes, ThreadState thread, long context, int site) {
        if (first == last) {
            element(array, first, writes, thread, context, site);
            return;
        }
        try {
            ArrayShadow shadow = first > last ? null : shadowToCheck(array, writes, thread, context, site);
            Conflict conflict = shadow == null
                    ? null
                    : shadow.access(first, last, writes, Races.wordFor(thread, context, site), thread);
            if (conflict != null) {
                raced(array, first, last, conflict, writes, thread, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    @DontInline
    public static void born(Object array, ThreadState thread, int site) {
        if (Gate.admits(Sites.get(site), true, thread)) {
            thread.nursery.add(array, thread.epoch);
        }
    }

    /** Null if the gate does not admit the access, or the array is newborn. */
    @ForceInline
    private static @Nullable ArrayShadow shadowToCheck(
            Object array, boolean writes, ThreadState thread, long context, int site) {
        if (!Gate.admits(Sites.get(site), writes, thread)) {
            return null;
        }
        ArrayShadow shadow = SHADOWS.get(array);
        Witness witness = shadow == null ? null : shadow.witness;
        if (witness != null && witness.see(writes, thread, context, site)) {
            return null;
        }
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
        Races.onObject(
                thread, array, attach(array).witness, array.getClass().getTypeName(), conflict, writes, site, obtained);
    }
}
