package dev.snag.it;

import static dev.snag.it.PluginSample.rowsIn;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Maven build is green only if its tests ran under Snag. */
@LongTest
class GatePluginIT {
    private static final String CHECK = "dev.snag:snag-maven-plugin:" + Project.VERSION + ":check";
    private static final String RACE = "product 1 data race on till.Till.cents Till.take(Till.java)";

    @TempDir
    Path folder;

    private Path project;
    private PrivateRepository repository;

    @BeforeEach
    void copy() throws IOException {
        project = PluginSample.copy(Project.RESOURCES.resolve("samples/gate"), folder.resolve("my till"));
        repository = PrivateRepository.in(folder);
    }

    @AfterEach
    void unlink() throws IOException {
        repository.close();
    }

    @Test
    void testsThatWouldRunInMavensOwnJvmGetOneOfTheirOwn() throws IOException {
        assertFindsTheRace(maven(Maven.OWN, "verify", "-DforkCount=0C"));
    }

    @Test
    void aJvmThatLosesTheAgentFailsTheBuild() throws IOException {
        Path java = Files.createDirectories(folder.resolve("wrapper/bin")).resolve("java");
        Files.writeString(java, """
                #!/bin/sh
                for each; do shift; case $each in -javaagent:*|*autodetection*) ;; *) set -- "$@" "$each" ;; esac; done
                exec '%s' "$@"
                """.formatted(Jdk.tool("java")));
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

        for (String goal : List.of("verify", CHECK)) {
            assertThat(maven(Maven.OWN, goal, "-Djvm=" + java).assertStatus(1).out())
                    .contains("Snag has not checked the tests of maven-surefire-plugin:test (default-test) @ till");
        }
    }

    @Test
    void skippedTestsAreNoFailureOfTheGoalReport() throws IOException {
        assertThat(maven(Maven.OWN, "verify", "-DskipTests").assertStatus(0).out())
                .contains("No test of this module has run");
    }

    @Test
    void testsThatABuildCacheSkipsAreNotGreen() throws IOException {
        Files.writeString(Files.createDirectory(project.resolve(".mvn")).resolve("extensions.xml"), """
                <extensions><extension>
                  <groupId>org.apache.maven.extensions</groupId>
                  <artifactId>maven-build-cache-extension</artifactId><version>1.2.0</version>
                </extension></extensions>""");
        Maven maven = Maven.release("3.9.16");
        String cache = "-Dmaven.build.cache.location=" + folder.resolve("cache");
        maven(maven, cache, "package", "-Dsnag.skip").assertStatus(0);

        assertThat(maven(maven, cache, "verify").assertStatus(1).out())
                .contains("Skipping plugin execution (cached): surefire:test", "a build cache has skipped");
        assertFindsTheRace(maven(maven, cache, CHECK));
    }

    @Test
    void underMaven4WithEitherBuilder() throws IOException {
        Maven maven = Maven.release("4.0.0-rc-6");

        assertFindsTheRace(maven(maven, "--builder", "concurrent", "verify"));
        assertFindsTheRace(maven(maven, CHECK));
    }

    @Test
    void aTimeOutIsStretchedAndItsFailureIsPutDownToSlowness() throws IOException {
        for (String goal : List.of("verify", CHECK)) {
            assertThat(maven(Maven.OWN, goal, "-Dtest=SlowCheck")
                            .assertStatus(1)
                            .out())
                    .contains("timed out after 300 milliseconds", "slowness may be the cause");
        }
    }

    @Test
    void theArgumentFileIsAllThatAnIdeNeeds() throws IOException {
        maven(Maven.OWN, "test").assertStatus(0);
        List<Path> classPath = new ArrayList<>(Maven.resolve(
                "org.junit.jupiter:junit-jupiter:6.1.3", "org.junit.platform:junit-platform-console:6.1.3"));
        classPath.addAll(List.of(project.resolve("target/classes"), project.resolve("target/test-classes")));
        List<String> command =
                new ArrayList<>(List.of(Jdk.tool("java"), "@" + project.resolve("target/snag/ide.args")));
        command.addAll(List.of("-cp", Jdk.pathOf(classPath), "org.junit.platform.console.ConsoleLauncher"));
        command.addAll(List.of("execute", "--disable-ansi-colors", "--select-class=till.TillTest"));

        Run run = Run.start(command, Map.of(), folder).awaitExit().assertStatus(1);

        assertThat(run.out()).contains("twoCashiersShareIt()", "snag: data race on till.Till.cents");
    }

    private static void assertFindsTheRace(Run run) {
        assertThat(rowsIn(run.assertStatus(1).out().replace("[stdout] ", "")))
                .as(run.out())
                .containsExactly(RACE);
    }

    private Run maven(Maven maven, String... arguments) throws IOException {
        return maven.build(folder, project, repository.root(), arguments);
    }
}
