package dev.snag.testing.internal;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.Hunting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells what came of each test's exploration: to its framework, and for the plug-ins in a file with a line for each. */
final class Outcomes {
    /** The plug-ins know these by their words. */
    enum Kind {
        EXPLORED("explored"),
        RAN_ONCE("ran once"),
        FAILED("failed"),
        NOT_EXPLORED("not explored");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    private Outcomes() {}

    static void tell(Kind kind, String detail, Repeatable test) {
        test.publish(kind.words + ": " + detail);
        Hunting hunt = Watch.hunting();
        if (hunt != null) {
            hunt.tell(kind == Kind.NOT_EXPLORED ? "skipped" : kind.words, test.name(), detail);
            return;
        }
        if (kind == Kind.NOT_EXPLORED && Watch.missingAgent() == null) {
            Watch.noteUnexplored(test.name());
        }
        String line = (test.name() + ": " + detail).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
        test.settings()
                .parameter("outcomes")
                .ifPresent(folder -> append(Path.of(folder), kind.words + "\t" + line + "\n"));
    }

    private static synchronized void append(Path folder, String line) {
        try {
            String name = "explored-" + ProcessHandle.current().pid() + ".txt";
            Files.writeString(Files.createDirectories(folder).resolve(name), line, CREATE, APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
