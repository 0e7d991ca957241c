package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.race.FieldsByOffset;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import org.jspecify.annotations.Nullable;

/** Plain-mode accesses through a {@code VarHandle} or {@code Unsafe}, hooked after the call. */
public final class PlainAccessHooks {
    /** Where the handles of one class keep their field's offset, its class if it is static, or another handle. */
    private record HandleLayout(long fieldOffset, long base, long target) {}

    private static final WeakIdentityTable<HandleLayout> LAYOUTS = new WeakIdentityTable<>();

    private PlainAccessHooks() {}

    public static void byOffset(
            @Nullable Object holder, long offset, boolean writes, ThreadState thread, long context, int site) {
        if (holder != null) {
            FieldsByOffset.access(holder, offset, writes, thread, context, site);
        }
    }

    /** {@code holder} is null if the call has no coordinates. */
    public static void byHandle(
            Object handle, @Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
        try {
            HandleLayout layout = layoutOf(handle.getClass());
            if (layout.fieldOffset != Vm.NO_FIELD) {
                Object base = layout.base == Vm.NO_FIELD ? holder : Vm.UNSAFE.getReference(handle, layout.base);
                byOffset(base, Vm.UNSAFE.getLong(handle, layout.fieldOffset), writes, thread, context, site);
            } else if (layout.target != Vm.NO_FIELD) {
                byHandle(Vm.UNSAFE.getReference(handle, layout.target), holder, writes, thread, context, site);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    private static HandleLayout layoutOf(Class<?> type) {
        HandleLayout known = LAYOUTS.get(type);
        if (known != null) {
            return known;
        }
        // Other handles with a target change the coordinates on the way.
        long target = type.getName().endsWith("LazyInitializingVarHandle") ? Vm.offsetOf(type, "target") : Vm.NO_FIELD;
        return LAYOUTS.putIfAbsent(
                type,
                new HandleLayout(
                        Vm.inheritedOffsetOf(type, "fieldOffset"), Vm.inheritedOffsetOf(type, "base"), target));
    }
}
