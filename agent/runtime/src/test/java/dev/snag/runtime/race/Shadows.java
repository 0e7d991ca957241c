package dev.snag.runtime.race;

import dev.snag.runtime.clock.ThreadClock;
import java.util.stream.Stream;

/** A few fields and one array, checked as the hooks check them: the same-epoch shortcut first. */
final class Shadows {
    static final int FIELDS = 3;

    /** The array's number as a variable. */
    static final int ARRAY = FIELDS;

    static final int ARRAY_LENGTH = 2 * ArrayPage.SIZE + 40;

    private static final Cell CELL = Cell.of(Field.class, "write", "read", "readers");

    @SuppressWarnings("UnusedVariable") // The cell reaches these by their offsets.
    private static final class Field {
        long write;
        long read;
        long[] readers;
    }

    private final Field[] fields = Stream.generate(Field::new).limit(FIELDS).toArray(Field[]::new);
    private final ArrayShadow array = new ArrayShadow(null, ARRAY_LENGTH);

    Conflict check(Oracle.Access access, ThreadClock thread) {
        return access.variable() == ARRAY
                ? checkElements(access, thread)
                : checkField(fields[access.variable()], access, thread);
    }

    /** The budget for array state is global, so each trace must give its share back. */
    void discard() {
        array.dropped();
    }

    private Conflict checkElements(Oracle.Access access, ThreadClock thread) {
        int last = access.locations().length() - 1;
        if (access.from() != last) {
            return array.access(access.from(), last, access.writes(), access.word(), thread);
        }
        ArrayPage page = array.pageOf(last);
        int index = last & ArrayPage.INDEX_MASK;
        return page.isRecorded(index, access.writes(), thread.epoch)
                ? null
                : page.accessElement(index, access.writes(), access.word(), thread);
    }

    private static Conflict checkField(Field field, Oracle.Access access, ThreadClock thread) {
        if (access.writes() ? CELL.isWritten(field, thread.epoch) : CELL.isRead(field, thread.epoch)) {
            return null;
        }
        Conflict conflict = Conflict.in(CELL, field, access.writes(), thread);
        if (access.writes()) {
            CELL.recordWrite(field, access.word());
        } else {
            CELL.recordRead(field, access.word(), access.time() % 2 == 0, thread);
        }
        return conflict;
    }
}
