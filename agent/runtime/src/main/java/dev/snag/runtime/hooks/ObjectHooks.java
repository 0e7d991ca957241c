package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.race.EntryChecks;
import dev.snag.runtime.race.ObjectChecks;
import dev.snag.runtime.thread.ThreadState;
import java.util.ConcurrentModificationException;
import jdk.internal.vm.annotation.ForceInline;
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
        if (!Gate.rests(Sites.get(number)) && receiver != null) {
            ObjectChecks.call(receiver, index, key, thread, context, number);
        }
    }

    /** Before a call that may add a key to a map. Returns what to pass to {@link #updated}. */
    @ForceInline
    public static int updating(@Nullable Object receiver, int site) {
        return receiver == null || Gate.rests(Sites.get(site)) ? RESTED : ObjectChecks.shapeOf(receiver);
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
            if (receiver != null && (began == thread.epoch || thrown instanceof ConcurrentModificationException)) {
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
}
