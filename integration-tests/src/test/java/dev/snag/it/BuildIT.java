package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The project's own build does what the manual says. */
@LongTest
class BuildIT {
    @TempDir
    Path folder;

    @Test
    void skipTestsSkipsTheIntegrationTests() throws IOException {
        Files.copy(Project.ROOT.resolve("pom.xml"), folder.resolve("pom.xml"));
        Path pom = Files.createDirectory(folder.resolve("integration-tests")).resolve("pom.xml");
        Files.copy(Project.ROOT.resolve("integration-tests/pom.xml"), pom);

        Run run = Maven.run(
                folder,
                pom,
                Maven.REPOSITORY,
                "-Dquick",
                "-DskipTests",
                "-Dsnag.it.prebuilt",
                "failsafe:integration-test");

        assertThat(run.assertStatus(0).out()).contains("Tests are skipped.");
    }
}
