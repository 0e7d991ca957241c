package dev.snag.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.snag.cli.BadInputException;
import dev.snag.core.base.Problems;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all, so that a failure leaves the old one as it was. */
final class OutputFile {
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFile() {}

    static void write(Path file, Content content) throws BadInputException {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe must not be replaced.
                writeInPlace(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot write " + file + ": " + Problems.describe(e, file));
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
        Path folder = file.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try {
            writeInPlace(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Unlike {@code Files.newBufferedWriter}, this replaces a lone surrogate in a name instead of failing. */
    private static void writeInPlace(Path file, Content content) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
            content.writeTo(out);
        }
    }
}
