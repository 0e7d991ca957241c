package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;

/** A store into a field of the product's that has a row for its contents. It gives the stored object a {@link Witness}. */
public final class HoldingSite extends Site {
    /** Each one costs an entry in a weak table. */
    private static final int MAX_PER_TEST = 1_000;

    private final SharingRow row;

    /** Lost updates do no harm. */
    private int held;

    private int countedSince;

    public HoldingSite(WovenClass owner, String method, int line, SharingRow row) {
        super(owner, method, line);
        this.row = row;
    }

    @DontInline
    public void hold(Object value, ThreadState thread) {
        try {
            if (countedSince != Rest.freshStarts()) {
                countedSince = Rest.freshStarts();
                held = 0;
            }
            if (!Gate.admits(this, true, thread) || held >= MAX_PER_TEST) {
                return;
            }
            held++;
            Object root = value.getClass().isArray() ? value : ObjectChecks.rootOf(value);
            if (root == null) {
                return;
            }
            row.hasHeld = true;
            long birth = thread.nursery.contains(root, thread.epoch, number) ? thread.epoch : 0;
            if (root.getClass().isArray()) {
                ArrayShadow shadow = ArrayChecks.attach(root);
                shadow.witness = Witness.adding(row, birth, shadow.witness);
            } else {
                ObjectShadow shadow = ObjectChecks.shadowOf(root);
                shadow.witness = Witness.adding(row, birth, shadow.witness);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }
}
