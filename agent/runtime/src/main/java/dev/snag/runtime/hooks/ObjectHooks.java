package dev.snag.runtime.hooks;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.race.CallSite;
import dev.snag.runtime.race.Effect;
import dev.snag.runtime.race.EntryChecks;
import dev.snag.runtime.race.ObjectChecks;
import dev.snag.runtime.thread.ThreadState;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/** Calls that may be on one of the JDK's thread-unsafe objects, hooked before the call unless said otherwise. */
public final class ObjectHooks {
    /** In place of a map's shape, if its site was resting when the call began. */
    private static final int RESTED = Integer.MIN_VALUE;

    private ObjectHooks() {}

    @ForceInline
    public static void call(@Nullable Object receiver, ThreadState thread, long context, int site) {
        callAt(receiver, -1, null, thread, context, site);
    }

    /** With the index or the key that the call names, if any. */
    @ForceInline
    public static void callAt(
            @Nullable Object receiver, int index, @Nullable Object key, ThreadState thread, long context, int number) {
        CallSite site = (CallSite) Sites.get(number);
        if (!site.irrelevant && !Gate.rests(site) && receiver != null) {
            check(receiver, index, key, thread, context, number);
        }
    }

    @DontInline
    private static void check(
            Object receiver, int index, @Nullable Object key, ThreadState thread, long context, int number) {
        CallSite site = (CallSite) Sites.get(number);
        if (!Gate.admits(site, site.writes, thread)) {
            return;
        }
        CallSite.Route route = site.usualRoute;
        if (route == null || route.type() != receiver.getClass()) {
            ObjectChecks.call(receiver, index, key, thread, context, number);
        } else if (route.effect() != null) {
            ObjectChecks.follow(
                    ObjectChecks.behind(receiver, route.backing()),
                    route.kind(),
                    route.effect(),
                    index,
                    key,
                    thread,
                    context,
                    number);
        }
    }

    /** Before a call that may add a key to a map. Returns what to pass to {@link #updated}. */
    @ForceInline
    public static int updating(@Nullable Object receiver, int site) {
        return receiver == null || Gate.rests(Sites.get(site)) ? RESTED : shapeOf(receiver, site);
    }

    @DontInline
    private static int shapeOf(Object receiver, int site) {
        if (isNoAccess(receiver, site)) {
            return 0;
        }
        CallSite.Route route = ((CallSite) Sites.get(site)).routeToMap(receiver);
        return route != null ? route.shapeOf(receiver) : ObjectChecks.shapeOf(receiver);
    }

    /** After that call, with its result. */
    @ForceInline
    public static void updated(
            int before,
            @Nullable Object result,
            Object receiver,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        updatedIf(before, result != null, receiver, key, thread, context, site);
    }

    @ForceInline
    public static void updatedIf(
            int before,
            boolean result,
            Object receiver,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        if (before != RESTED) {
            checkUpdate(before, result, receiver, key, thread, context, site);
        }
    }

    @DontInline
    private static void checkUpdate(
            int before,
            boolean result,
            Object receiver,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        if (!Gate.admits(Sites.get(site), true, thread)) {
            return;
        }
        CallSite.Route route = ((CallSite) Sites.get(site)).routeToMap(receiver);
        if (route != null && route.effect() != null) {
            Effect effect = route.effect().withOutcome(route.shapeOf(receiver) != before, result);
            ObjectChecks.follow(receiver, route.kind(), effect, -1, key, thread, context, site);
        } else if (!isNoAccess(receiver, site)) {
            ObjectChecks.updated(receiver, key, before, result, thread, context, site);
        }
    }

    /**
     * After that call has thrown. If its function has released since the epoch {@code began}, the map may have been read
     * only before that. But a map that finds itself changed has looked again.
     */
    public static void updateFailed(
            Exception thrown,
            long began,
            @Nullable Object receiver,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        try {
            if (receiver != null && (began == thread.epoch || thrown instanceof ConcurrentModificationException) && Gate.admits(Sites.get(site), true, thread)) {
                ObjectChecks.failed(receiver, key, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    @ForceInline
    public static void born(Object object, ThreadState thread, int site) {
        if (!Gate.rests(Sites.get(site))) {
            ObjectChecks.born(object, thread, site);
        }
    }

    /** After an iterator's {@code next}, where the code treats the result as a map entry. */
    @ForceInline
    public static void entryObtained(
            Object iterator, @Nullable Object entry, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site)) && entry != null) {
            EntryChecks.obtained(iterator, entry, thread, site);
        }
    }

    @ForceInline
    public static void getValue(@Nullable Object entry, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site)) && entry != null) {
            EntryChecks.access(entry, false, thread, context, site);
        }
    }

    @ForceInline
    public static void setValue(@Nullable Object entry, ThreadState thread, long context, int site) {
        if (!Gate.rests(Sites.get(site)) && entry != null) {
            EntryChecks.access(entry, true, thread, context, site);
        }
    }

    private static boolean isNoAccess(Object receiver, int number) {
        CallSite site = (CallSite) Sites.get(number);
        CallSite.Route route = site.usualRoute;
        return site.irrelevant || (route != null && route.type() == receiver.getClass() && route.effect() == null);
    }
}
