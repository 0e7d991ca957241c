package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Checks accesses that name a field by its offset, as {@code Unsafe} and a {@code VarHandle} do. */
public final class FieldsByOffset {
    private static final WeakIdentityTable<FieldsByOffset> OF_INSTANCES = new WeakIdentityTable<>();
    private static final WeakIdentityTable<FieldsByOffset> OF_CLASSES = new WeakIdentityTable<>();

    /** Atomic accesses are hooked inside the JDK, so they have one site between them. */
    private static final Site ATOMICS = new Site(Sites.get(Sites.UNKNOWN).owner, "", -1);

    static {
        Sites.add(ATOMICS);
    }

    private long[] offsets = {};
    private Variable[] variables = {};

    private FieldsByOffset(Class<?> type, boolean statics) {
        for (Class<?> each = type; each != null; each = statics ? null : each.getSuperclass()) {
            WovenClass woven = WovenClass.of(each);
            if (woven == null) {
                continue;
            }
            for (WovenField field : woven.fields) {
                if (field.shadowed
                        && (field.row != null || !Modifier.isVolatile(field.modifiers))
                        && Modifier.isStatic(field.modifiers) == statics) {
                    add(Vm.offsetOf(each, field.name), FieldLinker.checked(each, woven, field));
                }
            }
        }
    }

    /** A static field's holder is its class. An offset at which no checked field lies is ignored. */
    public static void access(Object holder, long offset, boolean writes, ThreadState thread, long context, int site) {
        if (thread.muted || holder.getClass().isArray()) {
            return;
        }
        try {
            if (holder instanceof Class<?> type) {
                InitializationEdges.use(type, thread);
                of(type, true, thread).at(offset).access(null, writes, thread, context, site);
            } else {
                of(holder.getClass(), false, thread).at(offset).access(holder, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** Only for the sharing of the product's volatile fields. */
    @ForceInline
    public static void accessAtomically(@Nullable Object holder, long offset, boolean writes, ThreadState thread) {
        if (!Gate.rests(ATOMICS) && holder != null) {
            seeAtomic(holder, offset, writes, thread);
        }
    }

    private static void seeAtomic(Object holder, long offset, boolean writes, ThreadState thread) {
        Class<?> type = holder instanceof Class<?> mirror ? mirror : holder.getClass();
        if (ClassLayout.of(type).hasVolatileRows
                && of(type, type == holder, thread).at(offset) instanceof VolatileSharing field) {
            field.access(
                    type == holder ? null : holder,
                    writes,
                    thread,
                    thread.context << CallContext.SHIFT,
                    ATOMICS.number);
        } else {
            // So that this tires, and then costs nothing.
            boolean unused = Gate.admits(ATOMICS, true, thread);
        }
    }

    private static FieldsByOffset of(Class<?> type, boolean statics, ThreadState thread) {
        WeakIdentityTable<FieldsByOffset> table = statics ? OF_CLASSES : OF_INSTANCES;
        FieldsByOffset known = table.get(type);
        if (known != null) {
            return known;
        }
        return new Muting<FieldsByOffset>() {
            @Override
            protected FieldsByOffset work() {
                return table.putIfAbsent(type, new FieldsByOffset(type, statics));
            }
        }.on(thread);
    }

    private void add(long offset, Variable variable) {
        int last = offsets.length;
        offsets = Arrays.copyOf(offsets, last + 1);
        variables = Arrays.copyOf(variables, last + 1);
        offsets[last] = offset;
        variables[last] = variable;
    }

    private Variable at(long offset) {
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] == offset) {
                return variables[i];
            }
        }
        return Variable.IGNORED;
    }
}
