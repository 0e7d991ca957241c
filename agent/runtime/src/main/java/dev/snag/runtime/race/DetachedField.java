package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakEntries;
import dev.snag.runtime.util.WeakEntry;
import org.jspecify.annotations.Nullable;

/**
 * An instance field of a class that is excluded or was loaded before the agent, and so has no room for a shadow.
 * The shadows of each object hang from an entry in a weak table, which costs a look-up for every access.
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

        @Nullable
        Shadow find(DetachedField field) {
            Link link = first;
            while (link != null && link.field != field) {
                link = link.next;
            }
            return link == null ? null : link.shadow;
        }

        synchronized Shadow add(DetachedField field) {
            Shadow shadow = find(field);
            if (shadow == null) {
                shadow = new Shadow();
                first = new Link(field, shadow, first);
            }
            return shadow;
        }
    }

    /** Where an excluded class's objects have their birth. Its constructors are unchecked, so nothing else would tell. */
    private final long stamp;

    DetachedField(Class<?> declaring, WovenField field) {
        super(declaring, field, Shadow.CELL);
        stamp = Vm.offsetOf(declaring, WovenField.BIRTH);
    }

    @Override
    void access(@Nullable Object object, boolean writes, ThreadState thread, long context, int site) {
        if (object == null
                || !Gate.admits(Sites.get(site), writes, thread)
                || (stamp != Vm.NO_FIELD && Epoch.same(Vm.UNSAFE.getLong(object, stamp), thread.epoch))) {
            return;
        }
        try {
            Holder holder = HOLDERS.get(object);
            if (holder == null) {
                boolean constructs = writes && Sites.get(site).method.equals("<init>");
                holder = HOLDERS.putIfAbsent(object, new Holder(object, constructs ? thread.epoch : 0));
            }
            if (holder.birth == thread.epoch) {
                return;
            }
            Shadow known = holder.find(this);
            Shadow shadow = known != null ? known : holder.add(this);
            if (!cell.isRecorded(shadow, writes, thread.epoch)) {
                check(object, shadow, writes, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }
}
