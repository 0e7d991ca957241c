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
    private static final Cell CELL = Cell.of(Shadow.class, "lastWrite", "lastRead", "readers");
    private static final WeakEntries<Holder> HOLDERS = new WeakEntries<>();

    private static final class Holder extends WeakEntry {
        /** The epoch in which its constructor first wrote to it, if that is how it came here. */
        final long birth;

        /** Only grows, under this object's lock. */
        volatile @Nullable Shadow first;

        Holder(Object object, long birth) {
            super(object);
            this.birth = birth;
        }
    }

    @SuppressWarnings("UnusedVariable") // The cell reaches the shadow fields by their offsets.
    private static final class Shadow {
        final Holder holder;
        final DetachedField field;
        final @Nullable Shadow next;
        private long lastWrite;
        private long lastRead;
        private long @Nullable [] readers;

        Shadow(Holder holder, DetachedField field) {
            this.holder = holder;
            this.field = field;
            this.next = holder.first;
        }
    }

    DetachedField(Class<?> declaring, WovenField field) {
        super(declaring, field, CELL);
    }

    @Override
    public void read(Object object, ThreadState thread, long context, int site) {
        Shadow shadow = shadowIn(object, false, thread, site);
        if (shadow != null && !CELL.isRead(shadow, thread.epoch)) {
            check(shadow, false, thread, context, site);
        }
    }

    @Override
    public void write(Object object, ThreadState thread, long context, int site) {
        Shadow shadow = shadowIn(object, true, thread, site);
        if (shadow != null && !CELL.isWritten(shadow, thread.epoch)) {
            check(shadow, true, thread, context, site);
        }
    }

    @Override
    @Nullable
    Object holderOf(Object shadow) {
        return ((Shadow) shadow).holder.get();
    }

    /** Null while the object is newborn, and if there is to be no check. */
    private @Nullable Shadow shadowIn(Object object, boolean writes, ThreadState thread, int site) {
        if (!Gate.admits(Sites.get(site), writes, thread)) {
            return null;
        }
        try {
            Holder holder = HOLDERS.get(object);
            if (holder == null) {
                boolean constructs = writes && Sites.get(site).method.equals("<init>");
                holder = HOLDERS.putIfAbsent(object, new Holder(object, constructs ? thread.epoch : 0));
            }
            if (holder.birth == thread.epoch) {
                return null;
            }
            Shadow shadow = find(holder);
            return shadow != null ? shadow : add(holder);
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
            return null;
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
            return null;
        }
    }

    private @Nullable Shadow find(Holder holder) {
        Shadow shadow = holder.first;
        while (shadow != null && shadow.field != this) {
            shadow = shadow.next;
        }
        return shadow;
    }

    private Shadow add(Holder holder) {
        synchronized (holder) {
            Shadow shadow = find(holder);
            if (shadow == null) {
                shadow = new Shadow(holder, this);
                holder.first = shadow;
            }
            return shadow;
        }
    }
}
