package dev.snag.check.internal.format;

import dev.snag.api.internal.TextFiles;
import dev.snag.check.Call;
import dev.snag.check.History;
import dev.snag.check.Model;
import dev.snag.check.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** A history read from a file, whose format is told by its content. */
public final class HistoryFile {
    private static final int MAX_MEBIBYTES = 512;
    private static final Pattern JSON = Pattern.compile("[\\s\\[]*+\\{\\s*+\"");
    private static final Pattern EDN = Pattern.compile("\\s*+(?:[{;(]|#\\S|\\[[\\s,]*+(?:[{#;\\]]|\\z))");

    private final String name;
    private final Pairing operations;

    private HistoryFile(String name, Pairing operations) {
        this.name = name;
        this.operations = operations;
    }

    /** An exception's message starts with {@code name}, and then has the line and the cause. */
    public static HistoryFile read(Path file, String name) throws IOException {
        try {
            String text = TextFiles.read(file, MAX_MEBIBYTES);
            Pairing operations = new Pairing();
            if (JSON.matcher(text).lookingAt()) {
                SnagFormat.read(text, operations);
            } else if (EDN.matcher(text).lookingAt()) {
                JepsenEdn.read(text, operations);
            } else {
                JepsenLog.read(text, operations);
            }
            if (operations.isEmpty()) {
                throw new Malformed(1, text.isBlank() ? "the file is empty" : "the file has no operations");
            }
            return new HistoryFile(name, operations);
        } catch (Malformed fault) {
            throw named(name, fault);
        } catch (TextFiles.Unreadable fault) {
            throw named(name, new Malformed(fault.line, fault.problem));
        } catch (OutOfMemoryError tooLarge) {
            throw named(name, new Malformed(0, "it does not fit in the heap; give Java more with -Xmx"));
        }
    }

    public History history() {
        return History.of(operations.all());
    }

    /** Refuses, with its line, the first call that the model does not know. */
    public <S> void requireKnownTo(Model<S> model) throws IOException {
        S initial = model.initial();
        Set<Call> tried = new HashSet<>();
        for (Pairing.Invocation invocation : operations.invocations()) {
            try {
                if (tried.add(invocation.call)) {
                    model.apply(initial, invocation.call);
                }
            } catch (IllegalArgumentException unknown) {
                throw named(name, new Malformed(invocation.line, String.valueOf(unknown.getMessage())));
            }
        }
    }

    private static IOException named(String name, Malformed fault) {
        return new IOException(
                Text.printable(name + ": " + (fault.line > 0 ? "line " + fault.line + ": " : "") + fault.getMessage()));
    }
}
