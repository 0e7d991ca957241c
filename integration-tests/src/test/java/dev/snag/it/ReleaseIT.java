package dev.snag.it;

import static dev.snag.it.Release.V0_1_0;
import static dev.snag.it.Release.V0_2_0;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each {@link Release} wrote and offered still works. */
class ReleaseIT {
    private static final String BASELINE = "baseline.txt";

    @TempDir
    Path folder;

    @Test
    void nothingIsTakenFromTheApiOptionsCommandsBeanOrPlugins() throws IOException {
        SortedSet<String> present = Surface.ofBuiltJars(folder);
        Files.write(Project.ROOT.resolve("integration-tests/target/surface.txt"), present);

        for (Release release : Release.values()) {
            assertThat(release.lines("surface.txt"))
                    .isNotEmpty()
                    .filteredOn(fact -> !present.contains(fact))
                    .as("removed or changed since %s", release)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "V0_1_0, EveryKind,  report.json,             stallSeconds=10",
        "V0_2_0, Inversions, reports/Inversions.json, stallSeconds=10",
        "V0_2_0, Deadlocks,  reports/Deadlocks.json,  stallSeconds=10",
        "V0_2_0, Stalls,     reports/Stalls.json,     stallSeconds=1",
        "V0_2_0, Asleep,     reports/Asleep.json,     stallSeconds=10"
    })
    void everyKindOfFindingKeepsItsIdAndTheBaselineHolds(Release release, String program, String report, String option)
            throws IOException {
        assertBaselineHolds(release, launch(release, program).options(option), report);
    }

    @Test
    void aDeadlockOnConnectionsKeepsItsIdAndTheBaselineHolds() throws IOException {
        List<Path> libraries = Maven.resolve("org.apache.commons:commons-dbcp2:2.12.0", "com.h2database:h2:2.2.224");
        Launch launch = Launch.ofSource(folder, V0_2_0.file("Connections.java"), Jdk.OLDEST, libraries, List.of());

        assertBaselineHolds(V0_2_0, launch, "reports/Connections.json");
    }

    @Test
    void racesKeepTheirIdsBlameAndKinAndTheBaselineHolds() throws IOException {
        Path vendor = folder.resolve("vendor");
        Path product = folder.resolve("product");
        Jdk.compile(V0_2_0.file("Vendor.java"), Jdk.OLDEST, vendor);
        Jdk.compile(V0_2_0.file("Product.java"), Jdk.OLDEST, product, List.of(vendor), List.of());
        Launch races =
                Launch.ofSource(folder, V0_2_0.file("Races.java"), Jdk.OLDEST, List.of(product, vendor), List.of());
        String[] owners = {"productClasses=" + product, "testClasses=" + races.classes()};
        List<Finding> released = Report.read(V0_2_0.file("reports/Races.json")).findings();

        Report plain = races.options(owners).run().assertStatus(0).report();
        Report accepted = races.options("baseline=" + V0_2_0.file(BASELINE))
                .run()
                .assertStatus(0)
                .report();

        assertThat(triageOf(plain.findings())).containsExactlyInAnyOrderElementsOf(triageOf(released));
        assertThat(accepted.findings())
                .as("a baseline leaves out only what is inside a library")
                .extracting(Finding::subject)
                .containsExactly("Vendor.calls");
        assertThat(accepted.suppressed()).hasSize(released.size() - 1);
    }

    @ParameterizedTest
    @CsvSource({"V0_1_0, refused.json", "V0_2_0, reports/Refused.json"})
    void aRefusedDeadlockKeepsItsId(Release release, String report) throws IOException {
        Run run = launch(release, "Refused").options("onDeadlock=throw").run();

        assertThat(namesOf(run.report().findings()))
                .containsExactlyElementsOf(
                        namesOf(Report.read(release.file(report)).findings()));
    }

    @ParameterizedTest
    @EnumSource
    void itsReportsAreShownAndGiveABaselineThatAcceptsThem(Release release) throws IOException {
        List<Path> reports = reportsOf(release);
        Path baseline = folder.resolve(BASELINE);

        Run run = report(reports, "--baseline", baseline).assertStatus(1);

        assertThat(run.out())
                .contains(reports.stream()
                        .flatMap(report -> Report.read(report).findings().stream())
                        .filter(finding ->
                                !finding.json().at("/blame/owner").asString("").equals("library"))
                        .map(Finding::id)
                        .toList());
        assertThat(idsIn(baseline)).isNotEmpty().isEqualTo(idsIn(release.file(BASELINE)));
        report(reports, "--suppressions", baseline).assertStatus(0);
        report(reports, "--suppressions", release.file(BASELINE)).assertStatus(0);
    }

    @Test
    void aReportOfAFailedScheduleShowsItsToken() throws IOException {
        Run run = Cli.run(folder, "report", V0_2_0.file("explored.json"));

        assertThat(run.out() + run.err()).contains("1 failed schedule", tokenOf(V0_2_0));
    }

    @Test
    void aHistoryGetsTheSameVerdicts() throws IOException {
        Path history = V0_1_0.file("history.jsonl");

        assertThat(Cli.run(folder, "linearize", "--model", "queue", history)
                        .assertStatus(1)
                        .out())
                .contains(": violation");
        Cli.run(folder, "linearize", "--model", "queue", "--sequential", history)
                .assertStatus(0);
    }

    @ParameterizedTest
    @CsvSource({"V0_1_0, LostUpdate, 18", "V0_2_0, WrongWaiter, 39"})
    void itsTokenReplaysTheFailure(Release release, String program, int line) throws IOException {
        Run run = launch(release, program).explore("--replay", tokenOf(release)).assertStatus(1);

        assertThat(run.out() + run.err()).contains("AssertionError", program + ".java:" + line);
    }

    private static void assertBaselineHolds(Release release, Launch launch, String itsReport) throws IOException {
        List<Finding> released = Report.read(release.file(itsReport)).findings();

        try (Run run = launch.options("suppressions=" + release.file(BASELINE)).start()) {
            Report report = run.awaitReport(now -> now.suppressed().size() >= released.size()
                    || errorsIn(now).findAny().isPresent());

            assertThat(errorsIn(report)).as("not in the baseline").isEmpty();
            assertThat(namesOf(report.suppressed())).containsExactlyInAnyOrderElementsOf(namesOf(released));
        }
    }

    private Launch launch(Release release, String program) throws IOException {
        return Launch.ofSource(folder, release.file(program + ".java"), Jdk.OLDEST);
    }

    private Run report(List<Path> reports, String flag, Path file) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("report", flag, file));
        arguments.addAll(reports);
        return Cli.run(folder, arguments.toArray());
    }

    private static List<Path> reportsOf(Release release) throws IOException {
        if (release == V0_1_0) {
            return List.of(release.file("report.json"));
        }
        try (Stream<Path> files = Files.list(release.file("reports"))) {
            return files.sorted().toList();
        }
    }

    private static String tokenOf(Release release) throws IOException {
        return Files.readString(release.file("token.txt")).strip();
    }

    private static List<String> idsIn(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2)[0])
                .distinct()
                .toList();
    }

    private static Stream<Finding> errorsIn(Report report) {
        return report.findings().stream().filter(finding -> finding.severity().equals("error"));
    }

    private static List<String> namesOf(List<Finding> findings) {
        return findings.stream().map(ReleaseIT::nameOf).toList();
    }

    private static List<String> triageOf(List<Finding> findings) {
        return findings.stream()
                .map(each -> nameOf(each)
                        + Stream.of("/blame/owner", "/blame/frame", "/blame/misuse", "/follows", "/pairs")
                                .map(each.json()::at)
                                .toList())
                .toList();
    }

    /** By the id that it answers to in a release's baseline. */
    private static String nameOf(Finding finding) {
        return finding.json().path("formerId").asString(finding.id()) + " " + finding.severity() + " "
                + finding.subject();
    }
}
