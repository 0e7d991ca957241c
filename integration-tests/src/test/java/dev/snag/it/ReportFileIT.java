package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.ListsFolder;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report is there from before {@code main} until after the worst of ends. */
class ReportFileIT {
    private static final int KILLED = 128 + 9;

    @TempDir
    Path folder;

    @Test
    void existsBeforeMain() throws IOException {
        Run run = Launch.of(folder, ListsFolder.class, Run.REPORTS).run().assertStatus(0);

        assertThat(run.out().lines()).anyMatch(name -> name.matches("snag-" + run.pid() + "-\\w+\\.json"));
    }

    @Test
    void survivesAKill() throws IOException {
        Run run = Launch.of(folder, Racy.class, "hang").start();
        try (run) {
            run.awaitReport(report -> !report.findings().isEmpty());
        }

        assertThat(run.assertStatus(KILLED).report().findings())
                .extracting(Finding::subject)
                .containsExactly(Racy.class.getName() + ".hits");
    }

    @Test
    void holdsNeitherArgumentsNorEnvironment() throws IOException {
        Run run = Launch.of(folder, Racy.class, "0", "private-argument")
                .flags("-Dpassword=private-property")
                .environment("PASSWORD", "private-variable")
                .run();

        assertThat(run.assertStatus(0).report().json().toString())
                .contains("Racy.hits")
                .doesNotContain("private-");
    }
}
