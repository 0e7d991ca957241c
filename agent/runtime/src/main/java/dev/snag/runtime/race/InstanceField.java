package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;

/** A checked field whose shadow lies beside it, as does the epoch of its object's birth. */
final class InstanceField extends PlainField {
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
    public void read(Object holder, ThreadState thread, long context, int site) {
        if (Gate.admits(Sites.get(site), false, thread)
                && !needsNoRecord(holder, thread, site)
                && !cell.isRead(holder, thread.epoch)) {
            check(holder, false, thread, context, site);
        }
    }

    @Override
    public void write(Object holder, ThreadState thread, long context, int site) {
        if (Gate.admits(Sites.get(site), true, thread)
                && !needsNoRecord(holder, thread, site)
                && !cell.isWritten(holder, thread.epoch)) {
            check(holder, true, thread, context, site);
        }
    }

    @Override
    Object holderOf(Object shadow) {
        return shadow;
    }

    @Override
    boolean isFromBirth(long word, Object holder) {
        return Epoch.same(UNSAFE.getLong(holder, birth), word);
    }

    private boolean needsNoRecord(Object holder, ThreadState thread, int site) {
        return isFromBirth(thread.epoch, holder) && (row == null || Sites.get(site).initializes);
    }
}
