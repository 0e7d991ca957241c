package dev.snag.runtime.race;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields that one thread has lately read in a race, and the writes that it found there. Had such a field been volatile,
 * the thread would have seen all that the writer did before. So a race with any of that follows from the flag's.
 *
 * <p>A plain write does not end its epoch. Within one epoch, "before" is therefore judged by the order of the code, and is
 * denied where the stacks do not show it.
 */
public final class RacyFlags {
    private static final int KEPT = 8;

    private final @Nullable String[] fields = new String[KEPT];
    private final long[] writes = new long[KEPT];
    private int next;

    private RacyFlags() {}

    /** The thread has read {@code field} without having seen the write {@code word}. */
    static void note(ThreadState thread, String field, long word) {
        if (covering(thread, field, word) != null) {
            // It lies behind a flag itself, and must not push that one out.
            return;
        }
        RacePart part = RacePart.of(thread);
        RacyFlags flags = part.racyFlags;
        if (flags == null) {
            part.racyFlags = flags = new RacyFlags();
        }
        int index = 0;
        while (index < KEPT && !field.equals(flags.fields[index])) {
            index++;
        }
        index = index < KEPT ? index : flags.next++ & (KEPT - 1);
        flags.fields[index] = field;
        flags.writes[index] = word;
    }

    /** A field other than {@code subject} that would, if it were volatile, order the access {@code word} before this thread. */
    static @Nullable String covering(ThreadState thread, String subject, long word) {
        RacyFlags flags = RacePart.of(thread).racyFlags;
        for (int age = 1; flags != null && age <= KEPT; age++) {
            int index = (flags.next - age) & (KEPT - 1);
            String field = flags.fields[index];
            if (field != null && !field.equals(subject) && precedes(word, flags.writes[index])) {
                return field;
            }
        }
        return null;
    }

    private static boolean precedes(long access, long write) {
        if (Epoch.slot(access) != Epoch.slot(write) || Epoch.clock(access) > Epoch.clock(write)) {
            return false;
        }
        return Epoch.clock(access) < Epoch.clock(write)
                || precedes(Places.get(Epoch.place(access)), Places.get(Epoch.place(write)));
    }

    /** By the innermost method that both stacks pass through. */
    private static boolean precedes(Place access, Place write) {
        Site one = access.site();
        Site other = write.site();
        if (one.owner == other.owner && one.method.equals(other.method) && one.line == other.line) {
            return one.number < other.number;
        }
        List<StackTraceElement> writeFrames = write.trace().frames();
        for (StackTraceElement frame : access.trace().frames()) {
            for (StackTraceElement writeFrame : writeFrames) {
                if (frame.getClassName().equals(writeFrame.getClassName())
                        && frame.getMethodName().equals(writeFrame.getMethodName())) {
                    return frame.getLineNumber() < writeFrame.getLineNumber();
                }
            }
        }
        return false;
    }
}
