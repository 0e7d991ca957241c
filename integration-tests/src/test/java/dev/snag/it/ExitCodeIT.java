package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Bugs;
import dev.snag.it.programs.LazyCache;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code exitCode} replaces status 0, and only when there is an error. */
@LongTest
class ExitCodeIT {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "main ends with {0}: status {1}")
    @CsvSource({"return, 42", "0, 42", "3, 3", "throw, 1"})
    void replacesOnlySuccess(String ending, int status) throws IOException {
        Run run = Launch.of(folder, Racy.class, ending).options("exitCode=42").run();

        assertThat(run.assertStatus(status).report().findings())
                .extracting(Finding::severity)
                .containsExactly("error");
    }

    @Test
    void ignoresNotes() throws IOException {
        Run run = Launch.of(folder, LazyCache.class).options("exitCode=42").run();

        assertThat(run.assertStatus(0).report().findings())
                .extracting(Finding::severity)
                .containsExactly("note");
    }

    @Test
    void leavesACleanRunAlone() throws IOException {
        Run run = Launch.of(folder, Bugs.class).options("exitCode=42").run();

        assertThat(run.assertStatus(0).report().findings()).isEmpty();
    }
}
