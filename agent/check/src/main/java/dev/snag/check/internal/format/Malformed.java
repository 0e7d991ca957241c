package dev.snag.check.internal.format;

import dev.snag.check.internal.Text;
import org.jspecify.annotations.Nullable;

/** A fault in a history file. */
final class Malformed extends Exception {
    /** Counted from one, or zero for the file as a whole. */
    final int line;

    Malformed(int line, String cause) {
        super(cause);
        this.line = line;
    }

    /** A piece of the file, fit for a message. */
    static String quote(@Nullable Object piece) {
        return Text.shortened(Text.ofValue(piece), 80);
    }
}
