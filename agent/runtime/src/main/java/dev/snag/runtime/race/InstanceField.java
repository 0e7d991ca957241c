package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** A checked field whose shadow lies beside it, as does the epoch of its object's birth. */
final class InstanceField extends PlainField {
    final LateFills lateFills = new LateFills();
    private final long birth;

    InstanceField(Class<?> declaring, WovenField field) {
        super(
                declaring,
                field,
                Cell.of(
                        declaring,
                        field.name + WovenField.LAST_WRITE,
                        field.name + WovenField.LAST_READ,
                        field.name + WovenField.READERS));
        birth = UNSAFE.objectFieldOffset(declaring, WovenField.BIRTH);
    }

    @Override
    void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
        if (holder != null
                && Gate.admits(Sites.get(site), writes, thread)
                && !(isFromBirth(thread.epoch, holder) && (row == null || Sites.get(site).initializes))
                && !cell.isRecorded(holder, writes, thread.epoch)) {
            if (writes && Epoch.slot(UNSAFE.getLong(holder, birth)) != Epoch.slot(thread.epoch) && isNullIn(holder)) {
                lateFills.note(thread);
            }
            check(holder, holder, writes, thread, context, site);
        }
    }

    @Override
    boolean isFromBirth(long word, Object holder) {
        return Epoch.same(UNSAFE.getLong(holder, birth), word);
    }
}
