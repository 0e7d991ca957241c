package dev.snag.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.snag.core.base.Problems;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Sharing;
import dev.snag.core.finding.Waiting;
import dev.snag.core.suppress.UnusedRule;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** This JVM's report. It is replaced by a rename, so a reader never sees half of one, even after {@code kill -9}. */
public final class ReportFile {
    private final Path folder;
    private final String name;

    private ReportFile(Path folder) {
        this.folder = folder;
        // Containers that share a folder often share a process id too.
        this.name = "snag-" + ProcessHandle.current().pid() + "-" + Long.toHexString(new Random().nextLong() >>> 16)
                + ".json";
    }

    public static ReportFile in(Path folder) throws StartupException {
        Path absolute = folder.toAbsolutePath();
        try {
            ensureExists(absolute);
        } catch (IOException e) {
            throw unwritable(absolute, e);
        }
        return new ReportFile(absolute);
    }

    static ReportFile temporary() throws IOException {
        return new ReportFile(Files.createTempDirectory("snag"));
    }

    static StartupException unwritable(@Nullable Path folder, IOException cause) {
        return new StartupException(
                "cannot write to the folder " + folder + " of option 'report': " + Problems.describe(cause));
    }

    Path path() {
        return folder.resolve(name);
    }

    /** Somebody may have deleted it, or its folder. */
    boolean isMissing() {
        try {
            return !path().toFile().exists();
        } catch (SecurityException noTelling) {
            return false;
        }
    }

    void write(
            Coverage.Summary coverage,
            @Nullable Sharing sharing,
            Collection<Entry> entries,
            List<UnusedRule> unused,
            List<FailedSchedule> failed,
            List<Waiting> waiting,
            TestsRun tests)
            throws IOException {
        try {
            replace(coverage, sharing, entries, unused, failed, waiting, tests);
        } catch (SecurityException refused) {
            throw new IOException("the security manager forbids it", refused);
        }
    }

    private void replace(
            Coverage.Summary coverage,
            @Nullable Sharing sharing,
            Collection<Entry> entries,
            List<UnusedRule> unused,
            List<FailedSchedule> failed,
            List<Waiting> waiting,
            TestsRun tests)
            throws IOException {
        ensureExists(folder);
        Path draft = folder.resolve("." + name + ".tmp");
        try {
            // Unlike Files.newBufferedWriter, this replaces a lone surrogate in a thread's name instead of failing.
            try (Writer out = new BufferedWriter(new OutputStreamWriter(new FileOutputStream(draft.toFile()), UTF_8))) {
                new JsonFormat(out).write(coverage, sharing, entries, unused, failed, waiting, tests);
            }
            Files.move(draft, path(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void ensureExists(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }
}
