package dev.snag.runtime.race;

import org.jspecify.annotations.Nullable;

/** Room for the shadow of a variable that has none beside it. */
@SuppressWarnings("UnusedVariable") // The cell reaches the fields by their offsets.
class Shadow {
    static final Cell CELL = Cell.of(Shadow.class, "lastWrite", "lastRead", "readers");

    private long lastWrite;
    private long lastRead;
    private long @Nullable [] readers;
}
