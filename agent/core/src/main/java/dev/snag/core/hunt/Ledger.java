package dev.snag.core.hunt;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** What came of each test in one pass. Each JVM has a file, with a line for each test: its outcome, name and details, between tabs. */
final class Ledger {
    private final Hunt hunt;
    private final Path file;

    Ledger(Hunt hunt) {
        this.hunt = hunt;
        this.file = hunt.folder()
                .resolve(hunt.pass().word() + "-" + ProcessHandle.current().pid() + ".txt");
    }

    /** A name as it stands in a ledger or a plan. */
    static String clean(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }

    synchronized void add(String outcome, String test, String detail) {
        try {
            Files.writeString(file, outcome + "\t" + clean(test) + "\t" + clean(detail) + "\n", CREATE, APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By any JVM. */
    Set<String> testsDone() {
        Set<String> tests = new HashSet<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(hunt.folder(), hunt.pass().word() + "-*.txt")) {
            for (Path each : files) {
                new String(Files.readAllBytes(each), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.split("\t", 3))
                        .filter(parts -> parts.length == 3)
                        .forEach(parts -> tests.add(parts[1]));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tests;
    }
}
