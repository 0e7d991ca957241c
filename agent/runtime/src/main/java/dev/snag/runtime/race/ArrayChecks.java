package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Checks accesses to array elements. All come after the instruction, so the array and its indices are valid. */
public final class ArrayChecks {
    private static final WeakIdentityTable<ArrayShadow> SHADOWS = new WeakIdentityTable<>() {
        @Override
        protected void dropped(ArrayShadow shadow) {
            shadow.discard();
        }
    };

    private ArrayChecks() {}

    public static void element(Object array, int index, boolean writes, ThreadState thread, long context, int site) {
        Object recalled = thread.recent.recall(site, array);
        if (recalled instanceof ArrayShadow shadow) {
            ArrayPage page = shadow.pageOf(index);
            if (page != null
                    && (page.isRecorded(index & ArrayPage.INDEX_MASK, writes, thread.epoch)
                            || record(page, index, writes, thread, context, site))) {
                return;
            }
        } else if (thread.recent.isNewbornToken(recalled, thread.epoch)) {
            return;
        }
        range(array, index, index + 1, writes, thread, context, site);
    }

    @DontInline
    public static void range(
            Object array, int from, int to, boolean writes, ThreadState thread, long context, int site) {
        try {
            ArrayShadow shadow = from < to ? shadowOf(array, thread, site) : null;
            if (shadow == null || (to - from == 1 && shadow.isRecorded(from, writes, thread.epoch))) {
                return;
            }
            long word = Races.wordFor(thread, writes, context, site);
            Conflict conflict =
                    word == 0 ? null : shadow.access(from, Math.min(to, shadow.length), writes, word, thread);
            if (conflict != null) {
                Object obtained = array instanceof Object[] elements ? (to - from == 1 ? elements[from] : array) : null;
                Races.onObject(thread, array, array.getClass().getTypeName(), conflict, writes, site, obtained);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    public static void sweep() {
        SHADOWS.sweep();
    }

    /** The common case of a new epoch on an element: no conflict, and no other reader. Returns false for any other. */
    private static boolean record(
            ArrayPage page, int index, boolean writes, ThreadState thread, long context, int site) {

        long word = Races.wordFor(thread, writes, context, site);

        return word == 0 || page.recordIfUncontested(index & ArrayPage.INDEX_MASK, writes, word, thread);
    }

    /** Null if the array is newborn. */
    private static @Nullable ArrayShadow shadowOf(Object array, ThreadState thread, int site) {
        Object recalled = thread.recent.recall(site, array);
        if (recalled instanceof ArrayShadow shadow) {
            return shadow;
        }
        if (thread.recent.isNewbornToken(recalled, thread.epoch)
                || thread.recent.findNewborn(site, array, thread.epoch)) {
            return null;
        }
        ArrayShadow shadow = SHADOWS.get(array);
        if (shadow == null) {
            shadow = SHADOWS.putIfAbsent(array, new ArrayShadow(Array.getLength(array)));
        }
        thread.recent.remember(site, array, shadow);
        return shadow;
    }
}
