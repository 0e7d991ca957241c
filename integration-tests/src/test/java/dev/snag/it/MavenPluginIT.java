package dev.snag.it;

import static dev.snag.it.PluginSample.rowsIn;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Maven plug-in, by its coordinates, on a project of several modules and frameworks. */
@LongTest
class MavenPluginIT {
    private static final String PLUGIN = "dev.snag:snag-maven-plugin:" + Project.VERSION + ":";

    @TempDir
    Path folder;

    private Path project;
    private PrivateRepository repository;

    @BeforeEach
    void copy() throws IOException {
        project = PluginSample.copyInto(folder);
        repository = PrivateRepository.in(folder);
        repository.installSample("vendor", PluginSample.vendorJar(folder));
    }

    @AfterEach
    void unlink() throws IOException {
        if (repository != null) {
            repository.close();
        }
    }

    @Test
    void checkIsRedUntilABaselineAndAgainForANewBug() throws IOException {
        assertThat(maven(PLUGIN + "baseline").assertStatus(1).out()).contains("There is no run to accept");

        Run first = maven(PLUGIN + "check").assertStatus(1);

        String log = first.out() + first.err();
        assertThat(rowsIn(log))
                .as(log)
                .containsExactly(
                        "product 3 data race on warehouse.Shelf.items Shelf.add(Shelf.java)",
                        "product 1 data race on org.apache.commons.lang3.mutable.MutableInt.value Scales.load(Scales.java)",
                        "your threads share a library's object that is not thread-safe",
                        "product 1 data race on warehouse.Ledger.total Ledger.book(Ledger.java)",
                        "test 1 data race on warehouse.LeakTest.calls LeakTest.meetsIt(LeakTest.java)",
                        "in a thread left behind by warehouse.LeakTest.leavesAThread",
                        "library 1 1 finding inside vendor, not counted");
        assertThat(log)
                .containsOnlyOnce("snag: data race on warehouse.Shelf.items")
                .contains("mvn " + PLUGIN + "baseline")
                .doesNotContain("The build failed under Snag", "BUILD SUCCESS");
        assertThat(project.resolve("jupiter/target/jacoco.exec")).isNotEmptyFile();
        assertThat(project.resolve("target/snag/index.html")).content().contains("items++");
        assertThat(project.resolve("target/snag/snag.sarif"))
                .content()
                .contains("\"stock/src/main/java/warehouse/Shelf.java\"")
                .doesNotContain("vendor.Database");

        maven(PLUGIN + "baseline").assertStatus(0);
        assertThat(project.resolve("snag-baseline.txt")).content().contains("Shelf.items", "LeakTest.calls");

        String[] oneModule = {PLUGIN + "check", "-pl", "jupiter", "-am", "-Dsnag.goals=test", "-Dplanted=false"};
        assertThat(maven(oneModule).assertStatus(0).out())
                .contains("snag: no findings")
                .doesNotContain("LeakTest");
        oneModule[oneModule.length - 1] = "-Dplanted=true";
        assertThat(rowsIn(maven(oneModule).assertStatus(1).out()))
                .startsWith("product 1 data race on warehouse.Shelf.recounts Shelf.recount(Shelf.java)");
    }

    @Test
    void inAPomItWatchesAndReportsEachModule() throws IOException {
        Run run = maven("verify", "-Pin-the-pom", "-pl", "junit4", "-am").assertStatus(1);

        assertThat(rowsIn(run.out()))
                .containsExactly("product 1 data race on warehouse.Shelf.items Shelf.add(Shelf.java)");
        assertThat(project.resolve("junit4/target/snag/index.html")).exists();
        maven("verify", "-Pin-the-pom", "-pl", "junit4,testng", "-am", "-Dsnag.reportOnly")
                .assertStatus(0);
        for (String module : List.of("junit4", "testng")) {
            assertThat(project.resolve(module + "/target/snag/snag.sarif"))
                    .content()
                    .containsPattern("\"automationDetails\"\\W+id\\W+snag/" + module + "/\"");
        }
        assertThat(maven(PLUGIN + "report", "-pl", "junit4", "-Dsnag.reportOnly")
                        .assertStatus(0)
                        .out())
                .contains("warehouse.Shelf.items");
    }

    @Test
    void aFailingTestStillGetsItsSummary() throws IOException {
        Path test = project.resolve("testng/src/test/java/warehouse/LeakTest.java");
        Files.writeString(
                test, Files.readString(test).replace("leftBehind.join();", "leftBehind.join(); assertEquals(1, 2);"));

        Run run = maven(PLUGIN + "check", "-pl", "testng", "-am", "-T2", "-Dsnag.reportOnly")
                .assertStatus(1);

        assertThat(run.out())
                .contains("The build failed under Snag", "snag: summary")
                .doesNotContain("Snag found bugs");
    }

    @Test
    void itNeverPassesForHavingCheckedNothing() throws IOException {
        assertThat(maven(PLUGIN + "check", "-Dsnag.goals=validate")
                        .assertStatus(1)
                        .out())
                .contains("Snag has checked nothing");
        assertThat(maven(PLUGIN + "check", "-Dsnag.detcet=races")
                        .assertStatus(1)
                        .out())
                .contains("Did you mean 'detect'?");
        assertThat(maven(PLUGIN + "check", "-Dsnag.skip").assertStatus(0).out()).contains("Snag is skipped");
    }

    @Test
    void theFirstBugIsAsTheManualShowsIt() throws IOException {
        project = PluginSample.copy(Project.ROOT.resolve("demo-apps/first-bug"), folder.resolve("first-bug"));
        String manual = Files.readString(Project.ROOT.resolve("docs/first-bug.md"));
        String[] check = {PLUGIN + "check", "-Dsnag.goals=test"};

        assertThat(rowsIn(maven(check).assertStatus(1).out())).hasSize(1).isEqualTo(rowsIn(manual));

        String fix = "public synchronized void refund() {";
        assertThat(manual).contains(PLUGIN + "check", fix);
        Path source = project.resolve("src/main/java/tickets/BoxOffice.java");
        Files.writeString(source, Files.readString(source).replace("public void refund() {", fix));
        maven(check).assertStatus(0);
    }

    @Test
    void exploreFailsAnOrdinaryTestAndItsTokenReplaysInAnIde() throws IOException {
        project = PluginSample.theatreIn(folder);

        String log = maven(Release.withPluginSettings(PLUGIN + "explore", "-D"))
                .assertStatus(1)
                .out();

        String token = PluginSample.tokenOfTheatre(log);
        List<Path> classes = List.of(project.resolve("target/classes"), project.resolve("target/test-classes"));
        List<String> recipe =
                List.of("-Djunit.jupiter.extensions.autodetection.enabled=true", "-Ddev.snag.replay=" + token);
        assertThat(ExploredTestsIT.asInAnIde(folder, "6.1.3", classes, recipe, "theatre.SeatsTest#aSeatIsSoldOnce")
                        .out())
                .contains("aSeatIsSoldOnce() FAILED", "both got the seat", "Seats.java:15", token);
    }

    private Run maven(String... arguments) throws IOException {
        return Maven.run(folder, project, repository.root(), arguments);
    }
}
