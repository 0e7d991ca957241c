package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a TestNG test ends, and under whichever TestNG, its race fails it. */
@LongTest
class UnderTestNgIT {
    @TempDir
    Path folder;

    @Test
    void aRaceFailsItsTestAndNoOther() throws IOException {
        assertOutcomesUnder("7.12.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.9.10", "6.14.3"})
    void underAnOlderTestNgToo(String version) throws IOException {
        assertOutcomesUnder(version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.9.10", "6.14.3", "7.5", "7.12.0"})
    void theProjectKeepsItsOwnHooks(String version) throws IOException {
        List<String> outcomes = List.of(
                "isPrepared passed",
                "failsInHook failed",
                "failsInHookInTime failed",
                "racesAndSkips failed for its race");

        assertThat(run("TestNgOwnHooks", version).assertStatus(0).out().lines())
                .containsExactlyInAnyOrderElementsOf(Stream.of("before", "after", "annotated", "itself")
                        .flatMap(way -> outcomes.stream().map(outcome -> way + ": " + outcome))
                        .toList());
    }

    private Run run(String program, String version) throws IOException {
        List<Path> libraries = new ArrayList<>(Maven.resolve("org.testng:testng:" + version));
        libraries.add(Project.jarOf("testing"));
        Path source = Project.RESOURCES.resolve("programs/" + program + ".java");
        return Launch.ofSource(folder, source, Jdk.OLDEST, libraries, List.of()).run();
    }

    private void assertOutcomesUnder(String version) throws IOException {
        Run run = run("TestNgSuite", version);

        assertThat(run.assertStatus(0).out().lines())
                .as(version)
                .containsExactlyInAnyOrder(
                        "passes passed",
                        "skips skipped",
                        "throwsAsExpected passed",
                        "races failed for its race",
                        "racesAndFails failed for its race",
                        "racesAndSkips failed for its race",
                        "racesAndSkipsInTime failed for its race",
                        "racesAndSkipsWithData failed for its race",
                        "racesAndThrowsAsExpected failed for its race",
                        "racesInSetUp failed for its race",
                        "passesAfterSetUp passed",
                        "prepareAndSkip failed for its race",
                        "racesAndSkipsInSetUp skipped");
        assertThat(run.report().findings())
                .singleElement()
                .satisfies(
                        race -> assertThat(race.json().get("tests").toString()).contains("Endings.racesAndSkips"));
    }
}
