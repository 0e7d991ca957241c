package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What resting code may miss, and what it may not. */
class RestingIT {
    private static final Path PROGRAM = Project.RESOURCES.resolve("programs/Resting.java");
    private static final String[] ALL = {
        "Resting$Box.count",
        "Resting$Desk.drawer",
        "Resting$Tray.item",
        "Resting.cache",
        "Resting.cold",
        "int[]",
        "java.util.ArrayList"
    };

    @TempDir
    Path folder;

    @Test
    void aShortRunIsExact() throws IOException {
        Run run = launch("200000").run().assertStatus(0);

        assertThat(errorsOf(run)).containsExactlyInAnyOrder(ALL);
        assertThat(run.err()).doesNotContain("rested");
    }

    /** The hot getter of the desk's drawer holds out, because another thread than its maker has filled that field before. */
    @Test
    void onlyTiredCodeRestsAndNothingIsInvented() throws IOException {
        Run run = launch("15000000").run().assertStatus(0);

        assertThat(errorsOf(run)).containsExactlyInAnyOrder("Resting.cold", "Resting$Desk.drawer");
        assertThat(run.err()).containsPattern("; hot code rested for [1-9][0-9]?% of the run");
    }

    @Test
    @LongTest
    void withTheExactOptionNothingRests() throws IOException {
        Run run = launch("15000000").options("exact=on").run().assertStatus(0);

        assertThat(errorsOf(run)).containsExactlyInAnyOrder(ALL);
        assertThat(run.err()).doesNotContain("rested");
    }

    /** The first test shows that the code does rest. The second has it compiled so, and the third must still find the race in it. */
    @Test
    @LongTest
    void aRacyTestIsFoundAfterOneThatHasTiredItsCode() throws IOException {
        List<Path> libraries = new ArrayList<>(Maven.resolve(
                "org.junit.jupiter:junit-jupiter:6.1.3", "org.junit.platform:junit-platform-launcher:6.1.3"));
        libraries.add(Project.jarOf("testing"));
        Path source = Project.RESOURCES.resolve("programs/TiringTests.java");

        Run run = Launch.ofSource(folder, source, Jdk.OLDEST, libraries, List.of())
                .flags("-Djunit.jupiter.extensions.autodetection.enabled=true")
                .run();

        assertThat(run.out().lines())
                .containsExactly("racesWhileTired() SUCCESSFUL", "tires() SUCCESSFUL", "racesAfterwards() FAILED");
        assertThat(errorsOf(run)).containsExactlyInAnyOrder("TiringTests$Tally.total", "long[]");
    }

    private Launch launch(String rounds) throws IOException {
        return Launch.ofSource(folder, PROGRAM, Jdk.OLDEST).arguments(rounds);
    }

    private static List<String> errorsOf(Run run) {
        return run.report().findings().stream()
                .filter(finding -> finding.severity().equals("error"))
                .map(Finding::subject)
                .distinct()
                .toList();
    }
}
