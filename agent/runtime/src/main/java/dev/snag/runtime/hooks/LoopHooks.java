package dev.snag.runtime.hooks;

import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.race.ArrayChecks;
import dev.snag.runtime.race.LoopSite;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Array accesses in a loop that cannot synchronise. All its iterations are in one epoch and know the same, so each access
 * only extends a <em>walk</em>, and one check covers it all when the pattern breaks or the loop is left (after
 * Rhodes, Flanagan and Freund, "BigFoot", PLDI 2017).
 *
 * <p>A walk lives in three of the method's locals: its array, its last index, and its count of elements.
 */
public final class LoopHooks {
    private LoopHooks() {}

    /** After an access that may break the pattern. Returns the count of the walk that now ends at it. */
    @ForceInline
    public static int accessed(
            Object array,
            int index,
            @Nullable Object earlier,
            int last,
            int count,
            ThreadState thread,
            long context,
            int site) {
        if (Gate.rests(Sites.get(site))) {
            return 0;
        }
        return array == earlier && index == last + ((LoopSite) Sites.get(site)).step && count != 0
                ? count + 1
                : restart(array, index, earlier, last, count, thread, context, site);
    }

    /** On every way out of the loop. Returns the new count, which is zero. */
    @ForceInline
    public static int left(@Nullable Object array, int last, int count, ThreadState thread, long context, int site) {
        LoopSite access = (LoopSite) Sites.get(site);
        if (count != 0 && array != null && Gate.admits(access, access.writes, thread)) {
            check(array, last, count, access, thread, context);
        }
        return 0;
    }

    @DontInline
    private static void check(Object array, int last, int count, LoopSite access, ThreadState thread, long context) {
        int first = last - (count - 1) * access.step;
        ArrayChecks.range(
                array,
                Math.min(first, last),
                Math.max(first, last),
                Math.abs(access.step),
                access.writes,
                thread,
                context,
                access.number);
    }

    @DontInline
    private static int restart(
            Object array,
            int index,
            @Nullable Object earlier,
            int last,
            int count,
            ThreadState thread,
            long context,
            int site) {
        LoopSite access = (LoopSite) Sites.get(site);
        if (access.loop.isQuiet(thread)) {
            return count == 0 ? 1 : 1 + left(earlier, last, count, thread, context, site);
        }
        return left(array, index, 1, thread, context, site);
    }
}
