package dev.snag.runtime.hooks;

import dev.snag.runtime.race.ArrayChecks;
import dev.snag.runtime.thread.ThreadState;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Array accesses, all hooked after the instruction or call, so that one which throws records nothing. The checks are
 * too long to be worth inlining at every site.
 */
public final class ArrayHooks {
    private ArrayHooks() {}

    @DontInline
    public static void read(Object array, int index, ThreadState thread, long context, int site) {
        ArrayChecks.element(array, index, false, thread, context, site);
    }

    @DontInline
    public static void write(Object array, int index, ThreadState thread, long context, int site) {
        ArrayChecks.element(array, index, true, thread, context, site);
    }

    /** The range may reach past the array's end. */
    public static void readRange(@Nullable Object array, int from, int to, ThreadState thread, long context, int site) {
        if (array != null) {
            ArrayChecks.range(array, from, Math.min(to, Array.getLength(array)) - 1, 1, false, thread, context, site);
        }
    }

    public static void writeRange(
            @Nullable Object array, int from, int to, ThreadState thread, long context, int site) {
        if (array != null) {
            ArrayChecks.range(array, from, Math.min(to, Array.getLength(array)) - 1, 1, true, thread, context, site);
        }
    }

    public static void born(Object array, ThreadState thread) {
        thread.nursery.add(array, thread.epoch);
    }
}
