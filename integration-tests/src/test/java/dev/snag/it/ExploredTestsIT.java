package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code @Explore}, under the oldest and the newest Jupiter. */
@LongTest
class ExploredTestsIT {
    private static final Path SOURCES = Project.RESOURCES.resolve("programs/jupiter");

    @TempDir
    Path folder;

    @Test
    void eachTestGetsItsOutcome() throws IOException {
        assertOutcomesUnder("6.1.3");
    }

    @Test
    void underAnOlderJupiterToo() throws IOException {
        assertOutcomesUnder("5.10.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.10.2", "6.1.3"})
    void aScheduleGetsTheLaunchsParameters(String jupiter) throws IOException {
        Run run = asInAnIde(folder, jupiter, List.of(), List.of(), "Configured");

        assertThat(run.out()).contains("startsAThread() explored: no failure", "startsAThread() SUCCESSFUL");
        assertThat(run.err()).contains("snag: no findings; ");
    }

    @Test
    void aRunThatExploredNothingSaysSo() throws IOException {
        Run run = asInAnIde(folder, "6.1.3", List.of(), List.of(), "Annotated#assumes");

        assertThat(run.err()).contains("snag: no findings, but 1 test could not be explored; ");
        assertThat(run.report().skipped()).containsExactly("Annotated.assumes");
    }

    private void assertOutcomesUnder(String jupiter) throws IOException {
        Run run = asInAnIde(folder, jupiter, List.of(), List.of(), "Annotated");

        assertThat(run.out().lines())
                .contains(
                        "lostUpdate() FAILED",
                        "correct(Path) explored: no failure in 20 schedules",
                        "correct(Path) SUCCESSFUL",
                        "pastTheRace() FAILED",
                        "solo() ran once: it starts no thread",
                        "solo() SUCCESSFUL",
                        "passesOnlyOnce() ABORTED",
                        "assumes() ABORTED",
                        "leavesAPool() SUCCESSFUL",
                        "outOfTime() SUCCESSFUL",
                        "ordinary() SUCCESSFUL",
                        "1 class set-up, 0 left open, 1 solo run");
        assertThat(run.out())
                .containsPattern("atomic \"?true\"? SUCCESSFUL")
                .containsPattern("atomic \"?false\"? FAILED")
                .contains("pastTheRace() failed: thread \"main\" dies of org.opentest4j.AssertionFailedError")
                .contains("passesOnlyOnce() not explored: the test passes once and then fails")
                .contains("expected: <2> but was: <1>", "Annotated.lambda$lostUpdate$", "-Ddev.snag.replay=s2-")
                .doesNotContain("ordinary() ran once", "did not recur");
        assertThat(run.report().findings("data-race"))
                .extracting(Finding::subject)
                .containsExactly("Annotated.plain");
    }

    /** Runs a class or a method with nothing but the JVM's options. */
    static Run asInAnIde(Path folder, String jupiter, List<Path> project, List<String> options, String test)
            throws IOException {
        List<Path> classPath = new ArrayList<>(Maven.resolve(
                "org.junit.jupiter:junit-jupiter:" + jupiter,
                "org.junit.platform:junit-platform-launcher:" + jupiter.replaceFirst("^5", "1")));
        classPath.addAll(List.of(Project.jarOf("testing"), Project.jarOf("api")));
        Path classes = folder.resolve("runner");
        Jdk.compile(SOURCES, Jdk.OLDEST, classes, classPath, List.of());
        classPath.add(classes);
        classPath.addAll(project);
        List<String> command = new ArrayList<>(List.of(Jdk.tool("java"), "-ea", "-XX:TieredStopAtLevel=1"));
        command.add("-javaagent:" + Project.AGENT + "=explore=on,report=" + Run.REPORTS);
        command.addAll(options);
        command.addAll(List.of("-cp", Jdk.pathOf(classPath), "RunTests", test));
        return Run.start(command, Map.of(), folder).awaitExit();
    }
}
