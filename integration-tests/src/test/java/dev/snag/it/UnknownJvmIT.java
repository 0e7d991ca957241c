package dev.snag.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.FakesVersion;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a JVM that Snag does not know, it says so, and goes on only if its hooks work. */
class UnknownJvmIT {
    private static final int NEWEST_KNOWN = 27;

    @TempDir
    Path folder;

    @Test
    void aNewerJdkGetsAWarningAndIsWatched() throws IOException {
        assumeTrue(Jdk.VERSION == NEWEST_KNOWN, "only the newest known JDK can pass for a newer one");

        Run run = runAsJdk(99).assertStatus(0);

        assertThat(run.err()).contains("JDK 99 is newer than this Snag, which knows 17 to " + NEWEST_KNOWN);
        assertThat(run.report().findings("data-race")).isNotEmpty();
        assertThat(run.report().skipped()).isEmpty();
    }

    @Test
    void hooksThatAreNotLiveStopTheJvm() throws IOException {
        Run run = Launch.of(folder, Racy.class)
                .agent(jarThatSkipsItsProbe())
                .run()
                .assertStatus(2);

        assertThat(run.err()).contains("snag: error: self-test failed");
        assertThat(run.out()).isEmpty();
    }

    /** To the self-test, this is a JVM that ignores what the agent makes of a class. */
    private Path jarThatSkipsItsProbe() throws IOException {
        Path jar = Files.copy(Project.AGENT, folder.resolve("snag.jar"));
        try (FileSystem contents = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.walk(contents.getPath("/"))) {
            Path transformer = files.filter(file -> file.endsWith("weave/Transformer.classdata"))
                    .findFirst()
                    .orElseThrow();
            String code = Files.readString(transformer, ISO_8859_1);
            Files.writeString(transformer, code.replace("SelfTest$Probe", "SelfTest$Other"), ISO_8859_1);
        }
        return jar;
    }

    private Run runAsJdk(int version) throws IOException {
        Path jar = Jars.ofAgent(folder, FakesVersion.class);
        return Launch.of(folder, Racy.class)
                .afterAgent(jar + "=" + version)
                .flags("--add-opens=java.base/java.lang=ALL-UNNAMED")
                .run();
    }
}
