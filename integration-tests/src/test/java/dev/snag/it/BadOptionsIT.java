package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input stops the JVM before {@code main}, with status 2 and one line. */
class BadOptionsIT {
    @TempDir
    Path folder;

    @Test
    void unknownKeyNamesTheNearest() throws IOException {
        assertThat(refusal(racy().options("detcet=races")))
                .contains("'detcet'", "Did you mean 'detect'?", "onDeadlock");
    }

    @Test
    void unknownPropertyNamesItsSource() throws IOException {
        assertThat(refusal(racy().flags("-Dsnag.exitcode=3"))).contains("-Dsnag.exitcode", "Did you mean 'exitCode'?");
    }

    @Test
    void unknownKeyInTheConfigFileNamesTheFile() throws IOException {
        Path config = Files.writeString(folder.resolve("snag.properties"), "exclude=a.*");

        assertThat(refusal(racy().options("config=" + config))).contains(config.toString(), "Did you mean 'excludes'?");
    }

    @Test
    void badChoiceNamesTheValuesAndTheNearest() throws IOException {
        assertThat(refusal(racy().options("detect=race")))
                .contains("'detect'", "all, races, deadlocks", "Did you mean 'races'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "256", "many", ""})
    void badExitCodeNamesTheRange(String value) throws IOException {
        assertThat(refusal(racy().options("exitCode=" + value))).contains("'exitCode'", "1 to 255");
    }

    @Test
    void missingConfigFile() throws IOException {
        assertThat(refusal(racy().options("config=absent.properties"))).contains("config", "absent.properties");
    }

    @Test
    void unwritableReportFolder() throws IOException {
        // Permissions would not stop root, but nobody can make a folder below a file.
        Path report = Files.createFile(folder.resolve("file")).resolve("reports");

        assertThat(refusal(racy().options("report=" + report))).contains("'report'", report.toString());
    }

    private Launch racy() {
        return Launch.of(folder, Racy.class).withoutReport();
    }

    private static String refusal(Launch launch) throws IOException {
        Run run = launch.run().assertStatus(2);
        assertThat(run.out()).as("what main would have printed").isEmpty();
        assertThat(run.err()).startsWith("snag: error: ").hasLineCount(1);
        return run.err();
    }
}
