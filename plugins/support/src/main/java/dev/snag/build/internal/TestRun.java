package dev.snag.build.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/**
 * One execution of a test goal or task. It leaves a note beside the reports on how it went, since the reports alone
 * cannot tell tests that had no agent from no tests at all.
 */
public final class TestRun {
    static final String NOTES = "run-*.txt";

    enum Outcome {
        NO_TESTS,
        PASSED,
        FAILED,
        UNWATCHED
    }

    private final Path folder;
    private final String name;
    private final List<Path> earlierReports;

    /** Make it before the tests' first JVM starts. Its name tells the user which run is meant. */
    public TestRun(Path folder, String name) throws IOException {
        this.folder = folder;
        this.name = name;
        this.earlierReports = Reports.filesIn(folder, Reports.NAMES);
    }

    /** A watched JVM writes its report as it starts, so this need not wait for the JVM to end. */
    public void end(boolean ranTests, boolean failed) throws IOException {
        Outcome outcome;
        if (earlierReports.containsAll(Reports.filesIn(folder, Reports.NAMES))) {
            outcome = ranTests ? Outcome.UNWATCHED : Outcome.NO_TESTS;
        } else {
            outcome = failed ? Outcome.FAILED : Outcome.PASSED;
        }
        String file =
                NOTES.replace("*", UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString());
        Files.writeString(Files.createDirectories(folder).resolve(file), outcome + "\t" + name);
    }
}
