package dev.snag.build.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentOptionsTest {
    @TempDir
    Path folder;

    @Test
    void theCommandLineWinsOverTheBuildFileAndThatOverAConfigFile() throws IOException {
        Files.writeString(folder.resolve("my.properties"), "includes=c\r\nexcludes=c\r\nsnag.onDeadlock=exit", UTF_16);

        Properties written = written(
                Map.of("config", "my.properties", "includes", "b", "excludes", "b", "suppressions", "a,b.txt"),
                Map.of("snag.includes", "a", "snag.reportOnly", "true", "other", "x"));

        assertThat(written)
                .containsEntry("includes", "a")
                .containsEntry("excludes", "b")
                .containsEntry("onDeadlock", "exit")
                .containsEntry("suppressions", folder.resolve("a,b.txt").toString())
                .doesNotContainKeys("config", "reportOnly", "other", "baseline");
    }

    @Test
    void deadlocksAreRefusedUnlessOneIsAcceptedOrNoneAreDetected() throws IOException {
        assertThat(written(Map.of(), Map.of())).containsEntry("onDeadlock", "throw");
        assertThat(written(Map.of("detect", "races"), Map.of())).doesNotContainKey("onDeadlock");

        Files.writeString(folder.resolve(Reports.BASELINE), "id=deadlock-1072b82c7dae");

        assertThat(written(Map.of(), Map.of())).containsKey("baseline").doesNotContainKey("onDeadlock");
    }

    @Test
    void aMissingConfigFileIsNamed() {
        assertThatThrownBy(() -> written(Map.of("config", "none"), Map.of()))
                .hasMessageContaining("none: there is no such file");
    }

    private Properties written(Map<String, String> configured, Map<String, String> commandLine) throws IOException {
        Path file = folder.resolve("written.properties");
        AgentOptions.of(configured, commandLine, folder)
                .forTests(List.of(), List.of(), folder.resolve(Reports.BASELINE), folder)
                .argumentsFor(folder.resolve("snag.jar"), file);
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            properties.load(in);
        }
        return properties;
    }
}
