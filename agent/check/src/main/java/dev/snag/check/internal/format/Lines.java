package dev.snag.check.internal.format;

import java.util.Iterator;

/** Cuts a history into its events, for the formats that have one on each line. */
final class Lines {
    /** The longest event, in characters. */
    static final int MAX_EVENT = 1 << 22;

    private Lines() {}

    /** Passes on each line that is not blank, without the space around it. */
    static void forEachLine(String text, LineReader reader) throws Malformed {
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip();
            number++;
            if (line.length() > MAX_EVENT) {
                throw tooLong(number);
            }
            if (!line.isEmpty()) {
                reader.read(line, number);
            }
        }
    }

    static Malformed tooLong(int line) {
        return new Malformed(line, "an event is longer than " + MAX_EVENT + " characters");
    }

    /** Takes one line. */
    interface LineReader {
        void read(String line, int number) throws Malformed;
    }
}
