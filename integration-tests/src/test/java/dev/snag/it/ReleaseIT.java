package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 0.1.0 wrote and offered still works. Its files are never edited; {@code releases/README.md} lists them. */
class ReleaseIT {
    private static final Path RELEASE = Project.RESOURCES.resolve("releases/0.1.0");
    private static final Path REPORT = RELEASE.resolve("report.json");
    private static final Path BASELINE = RELEASE.resolve("baseline.txt");

    @TempDir
    Path folder;

    @Test
    void nothingIsTakenFromItsApiOptionsCommandsOrBean() throws IOException {
        SortedSet<String> present = Surface.ofBuiltJars(folder);
        Files.write(Project.ROOT.resolve("integration-tests/target/surface.txt"), present);

        assertThat(Files.readAllLines(RELEASE.resolve("surface.txt")))
                .isNotEmpty()
                .filteredOn(fact -> !present.contains(fact))
                .as("removed or changed")
                .isEmpty();
    }

    @Test
    void everyKindOfFindingKeepsItsIdAndItsBaselineHolds() throws IOException {
        List<Finding> released = Report.read(REPORT).findings();

        try (Run run = launch("EveryKind").options("suppressions=" + BASELINE).start()) {
            Report report = run.awaitReport(now -> now.suppressed().size() >= released.size()
                    || errorsIn(now).findAny().isPresent());

            assertThat(errorsIn(report)).as("not in the baseline").isEmpty();
            assertThat(namesOf(report.suppressed())).containsExactlyInAnyOrderElementsOf(namesOf(released));
        }
    }

    @Test
    void aRefusedDeadlockKeepsItsId() throws IOException {
        Run run = launch("Refused").options("onDeadlock=throw").run();

        assertThat(namesOf(run.report().findings()))
                .containsExactlyElementsOf(
                        namesOf(Report.read(RELEASE.resolve("refused.json")).findings()));
    }

    @Test
    void itsReportIsShownAndGivesTheSameBaseline() throws IOException {
        Path baseline = folder.resolve("baseline.txt");

        Run run = Cli.run(folder, "report", REPORT, "--baseline", baseline).assertStatus(1);

        assertThat(run.out())
                .contains(
                        Report.read(REPORT).findings().stream().map(Finding::id).toList());
        assertThat(rulesIn(baseline)).isNotEmpty().isEqualTo(rulesIn(BASELINE));
        Cli.run(folder, "report", REPORT, "--suppressions", BASELINE).assertStatus(0);
    }

    @Test
    void itsHistoryGetsTheSameVerdicts() throws IOException {
        Path history = RELEASE.resolve("history.jsonl");

        assertThat(Cli.run(folder, "linearize", "--model", "queue", history)
                        .assertStatus(1)
                        .out())
                .contains(": violation");
        Cli.run(folder, "linearize", "--model", "queue", "--sequential", history)
                .assertStatus(0);
    }

    @Test
    void itsTokenReplaysTheFailure() throws IOException {
        String token = Files.readString(RELEASE.resolve("token.txt")).strip();

        Run run = launch("LostUpdate").explore("--replay", token).assertStatus(1);

        assertThat(run.out() + run.err()).contains("AssertionError", "LostUpdate.java:18");
    }

    private Launch launch(String program) throws IOException {
        return Launch.ofSource(folder, RELEASE.resolve(program + ".java"), Jdk.OLDEST);
    }

    private static List<String> rulesIn(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    private static Stream<Finding> errorsIn(Report report) {
        return report.findings().stream().filter(finding -> finding.severity().equals("error"));
    }

    private static List<String> namesOf(List<Finding> findings) {
        return findings.stream()
                .map(each -> each.id() + " " + each.severity() + " " + each.subject())
                .toList();
    }
}
