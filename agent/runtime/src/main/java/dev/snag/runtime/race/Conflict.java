package dev.snag.runtime.race;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.stack.Places;
import org.jspecify.annotations.Nullable;

/** An earlier access that does not happen-before the present one. */
record Conflict(long word, boolean wasWrite) {
    /** With the last write, or, if the present access writes, with a read. */
    static @Nullable Conflict in(Cell cell, Object shadow, boolean writes, ThreadClock thread) {
        long write = cell.unseenWrite(shadow, thread);
        if (write != 0) {
            return new Conflict(write, true);
        }
        return writes ? of(cell.unseenRead(shadow, thread), false) : null;
    }

    static @Nullable Conflict of(long word, boolean wasWrite) {
        return word == 0 ? null : new Conflict(word, wasWrite);
    }

    Place place() {
        return Places.get(Epoch.place(word));
    }
}
