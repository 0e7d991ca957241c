package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakEntries;
import dev.snag.runtime.util.WeakEntry;
import org.jspecify.annotations.Nullable;

/**
 * An instance field of a class that was loaded before the agent, and so has no room for a shadow. The shadows of each object
 * hang from an entry in a weak table, which costs a look-up for every access.
 */
public final class DetachedField extends PlainField {
    private static final WeakEntries<Holder> HOLDERS = new WeakEntries<>();

    private record Link(
            DetachedField field, Shadow shadow, @Nullable Link next) {}

    private static final class Holder extends WeakEntry {
        /** The epoch in which its constructor first wrote to it, if that is how it came here. */
        final long birth;

        /** Only grows, under this object's lock. */
        volatile @Nullable Link first;

        Holder(Object object, long birth) {
            super(object);
            this.birth = birth;
        }

        Shadow shadowOf(DetachedField field) {
            Link known = first;
            for (Link link = known; link != null; link = link.next) {
                if (link.field == field) {
                    return link.shadow;
                }
            }
            synchronized (this) {
                first = first == known ? new Link(field, new Shadow(), known) : first;
            }
            return shadowOf(field);
        }
    }

    DetachedField(Class<?> declaring, WovenField field) {
        super(declaring, field, Shadow.CELL);
    }

    @Override
    void access(@Nullable Object object, boolean writes, ThreadState thread, long context, int site) {
        if (object == null || !Gate.admits(Sites.get(site), writes, thread)) {
            return;
        }
        try {
            Holder holder = HOLDERS.get(object);
            if (holder == null) {
                boolean constructs = writes && Sites.get(site).method.equals("<init>");
                holder = HOLDERS.putIfAbsent(object, new Holder(object, constructs ? thread.epoch : 0));
            }
            Shadow shadow = holder.birth == thread.epoch ? null : holder.shadowOf(this);
            if (shadow != null && !cell.isRecorded(shadow, writes, thread.epoch)) {
                check(object, shadow, writes, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }
}
