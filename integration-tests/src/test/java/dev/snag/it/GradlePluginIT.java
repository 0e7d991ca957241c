package dev.snag.it;

import static dev.snag.it.PluginSample.rowsIn;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Gradle plug-in, by its id, in a real Gradle with the configuration cache. */
@LongTest
class GradlePluginIT {
    private static final String JVM_OPTIONS = "-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    @TempDir
    Path folder;

    private final List<String> command = new ArrayList<>();

    @Test
    void testsAreRedUntilABaselineAndAgainForANewBug() throws IOException {
        Path project = PluginSample.copyInto(folder);
        command.addAll(List.of(findGradle(), "--project-dir", project.toString(), "--offline"));
        command.addAll(List.of("--configuration-cache", "--warning-mode=fail", "--console=plain", "--continue"));
        command.add("-Dorg.gradle.daemon.idletimeout=120000");
        copyLibraries(project);
        try (PrivateRepository repository = PrivateRepository.in(folder)) {
            command.addAll(List.of("-Prepository=" + repository.root(), "-Dorg.gradle.jvmargs=" + JVM_OPTIONS));

            String first = gradle("test").assertStatus(1).out();

            assertThat(rowsIn(first))
                    .as(first)
                    .containsExactlyInAnyOrder(
                            "product 2 data race on warehouse.Shelf.items Shelf.add(Shelf.java)",
                            "product 1 data race on org.apache.commons.lang3.mutable.MutableInt.value Scales.load(Scales.java)",
                            "your threads share a library's object that is not thread-safe",
                            "library 1 1 finding inside vendor, not counted",
                            "product 1 data race on warehouse.Shelf.items Shelf.add(Shelf.java)",
                            "test 1 data race on warehouse.LeakTest.calls LeakTest.meetsIt(LeakTest.java)",
                            "in a thread left behind by warehouse.LeakTest.leavesAThread");
            assertThat(first)
                    .contains("ShelfTest > adds() FAILED: snag: data race on warehouse.Shelf.items")
                    .contains("ShelfIT > adds FAILED: snag: data race on warehouse.Shelf.items")
                    .doesNotContain("usesItAsItAllows() FAILED");
            assertThat(project.resolve("jupiter/build/snag/index.html"))
                    .content()
                    .contains("items++");
            assertThat(project.resolve("jupiter/build/snag/snag.sarif"))
                    .content()
                    .contains("\"stock/src/main/java/warehouse/Shelf.java\"");

            gradle("snagBaseline").assertStatus(0);
            assertThat(gradle("test").assertStatus(0).out())
                    .contains("Reusing configuration cache", "snag: no findings");

            assertThat(rowsIn(gradle(":jupiter:test", "-Dplanted=true", "-Psnag.reportOnly")
                            .assertStatus(0)
                            .out()))
                    .startsWith("product 1 data race on warehouse.Shelf.recounts Shelf.recount(Shelf.java)");

            exploreTheTheatre(project.resolve("jupiter/lib"));
            checkWithNoEdit(project, repository);
        }
    }

    /** In the same test, since a second daemon would take long to start. */
    private void exploreTheTheatre(Path libraries) throws IOException {
        Path theatre = PluginSample.theatreIn(folder);
        PluginSample.copy(libraries, theatre.resolve("lib"));
        command.set(command.indexOf("--project-dir") + 1, theatre.toString());

        String token = PluginSample.tokenOfTheatre(gradle(Release.withPluginSettings("snagExplore", "-P"))
                .assertStatus(1)
                .out());

        assertThat(gradle("snagExplore", "--tests", "*SoldOnce", "-Psnag.replay=" + token)
                        .assertStatus(1)
                        .out())
                .contains("1 failed and 0 passed", token);
        assertThat(gradle("snagHunt", "-Psnag.schedules=400").assertStatus(1).out())
                .contains("the hunt watched 4 tests", "bad schedule on theatre.SeatsTest.aSeatIsSoldOnce")
                .doesNotContain("bad schedule on theatre.SeatsTest.aSeatIsCancelledOnce");
        assertThat(gradle("tasks").assertStatus(0).out().lines().map(line -> line.split(" ", -1)[0]))
                .containsAll(Release.V0_2_0.lines("gradle-tasks.txt"));
    }

    /** The same sources, in a build that knows nothing of Snag. */
    private void checkWithNoEdit(Path project, PrivateRepository repository) throws IOException {
        Files.move(project.resolve("unedited.gradle"), project.resolve("build.gradle"), REPLACE_EXISTING);
        command.set(command.indexOf("--project-dir") + 1, project.toString());
        command.remove("--continue");
        command.addAll(List.of(
                "--build-cache", "-Psnag.repository=" + repository.root().toUri()));
        assertThat(gradle("clean", "test", "e2e").assertStatus(0).out()).doesNotContain("snag: ");
        command.addAll(List.of(
                "--init-script",
                Project.ROOT.resolve("plugins/gradle/snag.init.gradle").toString()));

        String log = gradle("test").assertStatus(1).out();

        assertThat(log).containsOnlyOnce("snag: summary").doesNotContain("FAILED: snag");
        assertThat(rowsIn(log))
                .contains("product 3 data race on warehouse.Shelf.items Shelf.add(Shelf.java)")
                .contains("test 1 data race on warehouse.LeakTest.calls LeakTest.meetsIt(LeakTest.java)");
        assertThat(project.resolve("build/snag/index.html")).exists();
        assertThat(project.resolve("jupiter/build/snag/ide.args")).content().contains("-javaagent:");

        Run cached = gradle("clean", ":testng:test").assertStatus(1);
        assertThat(cached.out()).contains(":testng:test FROM-CACHE", "warehouse.LeakTest.calls");
        assertThat(rowsIn(gradle("e2e").assertStatus(1).out()))
                .containsExactly("product 1 data race on warehouse.Ledger.total Ledger.book(Ledger.java)");
        assertThat(gradle(":stock:test").assertStatus(1).err()).contains("Snag has checked nothing");
        assertThat(gradle(":testng:test", "-Punwatched").assertStatus(1).err())
                .contains("Snag has not checked the tests of :testng:test");

        gradle("test").assertStatus(1);
        gradle("snagBaseline", "-Psnag.prune").assertStatus(0);
        assertThat(project.resolve("snag-baseline.txt")).content().contains("Shelf.items", "LeakTest.calls");
        gradle("test").assertStatus(0);
    }

    /** The daemon is this test's own, since it lives in this test's home folder. */
    @AfterEach
    void stopTheDaemon() throws IOException {
        if (!command.isEmpty()) {
            command.subList(1, command.size()).clear();
            gradle("--stop");
        }
    }

    private static String findGradle() {
        return Optional.ofNullable(System.getProperty("snag.it.gradle"))
                .or(() -> Browser.onPath("gradle").map(File::getPath))
                .orElseGet(() -> {
                    String why = "there is no gradle on the PATH, and -Dsnag.it.gradle names none";
                    System.out.println("Skipping the test of the Gradle plug-in: " + why);
                    return abort(why);
                });
    }

    private void copyLibraries(Path project) throws IOException {
        List<Path> jupiter = new ArrayList<>(Maven.resolve(
                "org.junit.jupiter:junit-jupiter:6.1.3", "org.junit.platform:junit-platform-launcher:6.1.3"));
        jupiter.add(PluginSample.vendorJar(folder));
        Map<String, List<Path>> libraries = Map.of(
                "stock", Maven.resolve("org.apache.commons:commons-lang3:3.7"),
                "jupiter", jupiter,
                "junit4", Maven.resolve("junit:junit:4.13.2"),
                "testng", Maven.resolve("org.testng:testng:7.12.0"));
        for (Map.Entry<String, List<Path>> module : libraries.entrySet()) {
            Path lib = Files.createDirectory(project.resolve(module.getKey()).resolve("lib"));
            for (Path jar : module.getValue()) {
                Files.copy(jar, lib.resolve(jar.getFileName()));
            }
        }
    }

    private Run gradle(String... arguments) throws IOException {
        List<String> all = new ArrayList<>(command);
        all.addAll(List.of(arguments));
        Map<String, String> environment = Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "GRADLE_USER_HOME", folder.resolve("home").toString(),
                "GRADLE_OPTS", JVM_OPTIONS);
        return Run.start(all, environment, folder).awaitExit(Duration.ofMinutes(10));
    }
}
