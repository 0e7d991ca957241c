package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;
import static java.util.Objects.requireNonNull;

import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** A shadow that serves only {@link Meetings}: for a volatile field, or for all the contents of an array or a JDK object. */
final class Witness extends Shadow {
    private static final int MAX_FIELDS_PER_OBJECT = 4;

    /** The epoch in which the contents were newborn, and so got no other record; or zero. */
    private final long birth;

    private final SharingRow row;
    private final boolean hasElements;

    /** For another field that holds the same object. */
    private final @Nullable Witness next;

    Witness(SharingRow row, boolean hasElements, long birth, @Nullable Witness next) {
        this.row = row;
        this.hasElements = hasElements;
        this.birth = birth;
        this.next = next;
    }

    /** The witnesses of an object's contents, once this row's field holds it too. */
    static Witness adding(SharingRow row, long birth, @Nullable Witness present) {
        int count = 0;
        for (Witness each = present; each != null; each = each.next) {
            if (each.row == row || ++count == MAX_FIELDS_PER_OBJECT) {
                return requireNonNull(present);
            }
        }
        return new Witness(row, true, present == null ? birth : present.birth, present);
    }

    /** The one in the added field at {@code offset}. */
    static Witness beside(Object holder, long offset, SharingRow row) {
        if (UNSAFE.getReference(holder, offset) == null) {
            UNSAFE.compareAndSetReference(holder, offset, null, new Witness(row, false, 0, null));
        }
        return (Witness) UNSAFE.getReference(holder, offset);
    }

    /** For an access that the gate has admitted. Returns whether the contents are newborn, and need no check. */
    boolean see(boolean writes, ThreadState thread, long context, int site) {
        if (!CELL.isRecorded(this, writes, thread.epoch) && !(writes && Sites.get(site).initializes)) {
            long word = Races.wordFor(thread, context, site);
            Meetings.note(row, CELL, this, hasElements, word, writes, thread);
            if (writes) {
                CELL.recordWrite(this, word);
            } else {
                CELL.recordRead(this, word, Meetings.needReads(row), thread);
            }
        }
        return next != null ? next.see(writes, thread, context, site) : birth == thread.epoch;
    }

    boolean hasRaced() {
        return row.state == SharingRow.RACY;
    }

    void raced(ThreadState thread) {
        for (Witness each = this; each != null; each = each.next) {
            Meetings.raced(each.row, thread);
        }
    }
}
