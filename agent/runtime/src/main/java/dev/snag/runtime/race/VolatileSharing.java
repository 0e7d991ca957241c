package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import java.lang.reflect.Modifier;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Shows the accesses to a volatile field of the product's to a {@link Witness}. What they order is followed apart from this. */
final class VolatileSharing extends Variable {
    private final SharingRow row;
    private final long offset;
    private final @Nullable Witness ofStatic;

    VolatileSharing(Class<?> declaring, WovenField field, SharingRow row) {
        super(null);
        this.row = row;
        this.offset = Vm.offsetOf(declaring, field.name + WovenField.WITNESS);
        this.ofStatic = Modifier.isStatic(field.modifiers) ? new Witness(row, false, 0, null) : null;
    }

    @Override
    @DontInline
    void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
        try {
            if (!Gate.admits(Sites.get(site), writes, thread)) {
                return;
            }
            Witness witness = holder == null || offset == Vm.NO_FIELD ? ofStatic : Witness.beside(holder, offset, row);
            if (witness != null) {
                witness.see(writes, thread, context, site);
            } else {
                row.raise(SharingRow.ONE_THREAD, null);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        } catch (VirtualMachineError noStack) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }
}
