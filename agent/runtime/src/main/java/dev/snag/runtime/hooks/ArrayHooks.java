package dev.snag.runtime.hooks;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.race.ArrayChecks;
import dev.snag.runtime.thread.ThreadState;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Array accesses, hooked after the instruction or call, so that one which throws records nothing.
 */
public final class ArrayHooks {
    private ArrayHooks() {}

    @ForceInline
    public static void read(Object array, int index, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site))) {
            ArrayChecks.element(array, index, false, thread, context, site);
        }
    }

    @ForceInline
    public static void write(Object array, int index, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site))) {
            ArrayChecks.element(array, index, true, thread, context, site);
        }
    }

    /** The range may reach past the array's end. */
    @ForceInline
    public static void readRange(@Nullable Object array, int from, int to, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site)) && array != null) {
            ArrayChecks.range(array, from, Math.min(to, Array.getLength(array)) - 1, false, thread, context, site);
        }
    }

    @ForceInline
    public static void writeRange(
            @Nullable Object array, int from, int to, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site)) && array != null) {
            ArrayChecks.range(array, from, Math.min(to, Array.getLength(array)) - 1, true, thread, context, site);
        }
    }

    /** After a call that may stop part of the way has thrown, unless it has released since the epoch {@code began}. */
    public static void rangeFailed(
            Exception thrown,
            long began,
            @Nullable Object array,
            int from,
            int to,
            ThreadState thread,
            long context,
            int site) {
        if (array != null
                && began == thread.epoch
                && (to == Integer.MAX_VALUE ? from == 0 : fits(array, from, to - from))) {
            readRange(array, from, to, thread, context, site);
        }
    }

    /** Before {@code System.arraycopy}. It keeps what it has copied when it meets an element of the wrong type. */
    @ForceInline
    public static void copying(
            @Nullable Object source,
            int from,
            @Nullable Object target,
            int to,
            int length,
            ThreadState thread,
            long context,
            int site) {
        if (!Gate.rests(Sites.get(site))) {
            checkCopy(source, from, target, to, length, thread, context, site);
        }
    }

    @ForceInline
    public static void born(Object array, ThreadState thread, int site) {
        if (!Gate.rests(Sites.get(site))) {
            ArrayChecks.born(array, thread, site);
        }
    }

    @DontInline
    private static void checkCopy(
            @Nullable Object source,
            int from,
            @Nullable Object target,
            int to,
            int length,
            ThreadState thread,
            long context,
            int site) {
        if (source == null || target == null || !fits(source, from, length) || !fits(target, to, length)) {
            return;
        }
        int copied = source.getClass() == target.getClass() ? length : storable(source, from, target, length);
        ArrayChecks.range(source, from, from + copied - 1, false, thread, context, site);
        ArrayChecks.range(target, to, to + copied - 1, true, thread, context, site);
    }

    private static boolean fits(Object array, int offset, int length) {
        return array.getClass().isArray() && offset >= 0 && length >= 0 && length <= Array.getLength(array) - offset;
    }

    private static int storable(Object source, int from, Object target, int length) {
        if (target.getClass().isInstance(source)) {
            return length;
        }
        int count = 0;
        if (source instanceof Object[] elements && target instanceof Object[]) {
            Class<?> type = target.getClass().getComponentType();
            while (count < length && (elements[from + count] == null || type.isInstance(elements[from + count]))) {
                count++;
            }
        }
        return count;
    }
}
