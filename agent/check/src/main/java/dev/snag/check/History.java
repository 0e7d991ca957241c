package dev.snag.check;

import dev.snag.check.internal.Text;
import dev.snag.check.internal.format.HistoryFile;
import dev.snag.check.internal.format.SnagFormat;
import dev.snag.check.internal.timeline.TextTimeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The operations that some threads performed on one object. It is immutable, and prints as a timeline by thread. */
public final class History {
    private final List<Operation> operations;

    private History(List<Operation> operations) {
        this.operations = operations;
    }

    /**
     * A history of these operations, given in any order.
     *
     * @throws IllegalArgumentException if a thread invokes an operation at or before the response to its last
     */
    public static History of(Collection<Operation> operations) {
        List<Operation> sorted = new ArrayList<>(operations);
        sorted.sort(Comparator.comparingLong(Operation::invoked));
        Map<String, Operation> latest = new HashMap<>();
        for (Operation next : sorted) {
            Operation last = latest.put(next.thread(), next);
            if (last != null && next.invoked() <= (last.isPending() ? last.invoked() : last.returned())) {
                throw new IllegalArgumentException("thread " + Text.ofValue(next.thread()) + " invokes " + next.call()
                        + " at " + next.invoked() + ", which is not later than the end of its " + last.call());
            }
        }
        return new History(Collections.unmodifiableList(sorted));
    }

    /**
     * Reads a file in Snag's format, or one of Jepsen's: a text log or EDN.
     *
     * @throws IOException if it is unreadable, malformed or has no operation; the message has the file, line and cause
     */
    public static History read(Path file) throws IOException {
        return HistoryFile.read(file, file.toString()).history();
    }

    /** Saves it in Snag's format, which keeps the order of events and which values are equal. */
    public void write(Path file) throws IOException {
        Files.writeString(file, SnagFormat.write(operations));
    }

    /** In order of invocation. */
    public List<Operation> operations() {
        return operations;
    }

    @Override
    public String toString() {
        return TextTimeline.of(operations, null);
    }
}
