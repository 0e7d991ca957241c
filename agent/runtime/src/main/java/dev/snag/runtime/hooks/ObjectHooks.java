package dev.snag.runtime.hooks;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.race.CallSite;
import dev.snag.runtime.race.EntryChecks;
import dev.snag.runtime.race.ObjectChecks;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** Calls that may be on one of the JDK's thread-unsafe objects, hooked before the call. */
public final class ObjectHooks {
    private ObjectHooks() {}

    public static void call(@Nullable Object receiver, ThreadState thread, long context, int site) {
        callAt(receiver, -1, thread, context, site);
    }

    public static void callAt(@Nullable Object receiver, int index, ThreadState thread, long context, int number) {
        CallSite site = (CallSite) Sites.get(number);
        if (receiver == null || site.irrelevant) {
            return;
        }
        CallSite.Route route = site.usualRoute;
        if (route == null || route.type() != receiver.getClass()) {
            ObjectChecks.call(receiver, index, thread, context, number);
        } else if (route.effect() != null) {
            ObjectChecks.follow(
                    ObjectChecks.behind(receiver, route.backing()),
                    route.kind(),
                    route.effect(),
                    index,
                    thread,
                    context,
                    number);
        }
    }

    public static void born(Object object, ThreadState thread) {
        ObjectChecks.born(object, thread);
    }

    /** After an iterator's {@code next}, where the code treats the result as a map entry. */
    public static void entryObtained(
            Object iterator, @Nullable Object entry, ThreadState thread, long context, int site) {
        if (entry != null) {
            EntryChecks.obtained(iterator, entry, thread, site);
        }
    }

    public static void getValue(@Nullable Object entry, ThreadState thread, long context, int site) {
        if (entry != null) {
            EntryChecks.access(entry, false, thread, context, site);
        }
    }

    public static void setValue(@Nullable Object entry, ThreadState thread, long context, int site) {
        if (entry != null) {
            EntryChecks.access(entry, true, thread, context, site);
        }
    }
}
