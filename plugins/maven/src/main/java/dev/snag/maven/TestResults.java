package dev.snag.maven;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;

/** The files in which Surefire or Failsafe records each test class. A new one shows that tests have run. */
final class TestResults {
    private final Path folder;
    private final Map<Path, FileTime> earlier;

    TestResults(Path folder) throws IOException {
        this.folder = folder;
        this.earlier = list();
    }

    boolean haveGrown() throws IOException {
        return !earlier.entrySet().containsAll(list().entrySet());
    }

    private Map<Path, FileTime> list() throws IOException {
        Map<Path, FileTime> times = new HashMap<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "{TEST-*.xml,*.txt}")) {
                for (Path file : files) {
                    times.put(file, Files.getLastModifiedTime(file));
                }
            }
        }
        return times;
    }
}
