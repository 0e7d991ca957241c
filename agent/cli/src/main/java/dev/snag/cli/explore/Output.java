package dev.snag.cli.explore;

import dev.snag.core.base.Untrusted;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Keeps what the program prints in its latest run, in place of printing it for every schedule. */
final class Output extends OutputStream {
    private static final int MAX_BYTES = 1 << 16;
    private static final int MAX_LINES = 20;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

    private Output() {}

    /** Also gives the program an empty input. */
    static Output capture() {
        Output output = new Output();
        output.clear();
        return output;
    }

    /** The streams are made anew, since a run may have closed or replaced them. */
    void clear() {
        kept.reset();
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(this, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(this, true, StandardCharsets.UTF_8));
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        kept.write(bytes, offset, Math.max(0, Math.min(length, MAX_BYTES - kept.size())));
    }

    void printTo(PrintStream terminal) {
        List<String> lines = kept.toString(StandardCharsets.UTF_8).lines().toList();
        if (!lines.isEmpty()) {
            terminal.println();
            terminal.println(lines.size() > MAX_LINES ? "  Its output began (--replay shows all):" : "  Its output:");
            lines.stream()
                    .limit(MAX_LINES)
                    .forEach(line -> terminal.println("  | " + Untrusted.printable(line.replace('\t', ' '))));
        }
    }
}
