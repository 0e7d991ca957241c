package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Maven goal {@code hunt}, on JUnit 4 and TestNG. {@link GradlePluginIT} hunts with Jupiter. */
@LongTest
class HuntPluginIT {
    private static final String PLUGIN = "dev.snag:snag-maven-plugin:" + Project.VERSION + ":";

    private static final String THROUGH_A_SERVER = "bad schedule on cinema.CounterTest.sellsTheSeatOnce";

    @TempDir
    Path folder;

    @Test
    void findsWhatTheTestsNeverRunIntoAndNothingElse() throws IOException {
        Path project = PluginSample.copy(Project.RESOURCES.resolve("hunt-sample"), folder.resolve("my cinema"));
        try (PrivateRepository repository = PrivateRepository.in(folder)) {
            String log = Maven.run(folder, project, repository.root(), PLUGIN + "hunt", "-Dsnag.schedules=400")
                    .assertStatus(1)
                    .out();

            assertThat(PluginSample.rowsIn(log))
                    .as(log)
                    .map(row -> row.replaceFirst("^\\w+ \\S+ ", ""))
                    .filteredOn(row -> !row.startsWith(THROUGH_A_SERVER))
                    .containsExactlyInAnyOrder(
                            "data race on java.util.HashMap Labels.cached(Labels.java)",
                            "bad schedule on cinema.SeatsTest.sellsTheSeatOnce Seats.book(Seats.java)");
            assertThat(log)
                    .contains(
                            "the hunt watched 7 tests", "The pass 'pairs' found it", "is stopped at cinema.Seats.book")
                    .contains("LabelsTest.needsAFileToItself: beside a copy of itself it fails with")
                    .containsPattern("Explored: [23] of 3 tests");
            // A real server need not answer twice in the same order, and then the failure is named but does not count.
            assertThat(log).containsAnyOf(THROUGH_A_SERVER, "CounterTest.sellsTheSeatOnce: it has failed once");

            Matcher command = Pattern.compile("'(-Dtest=cinema.SeatsTest#\\w+)' (-Dsnag.replay=\\S+)")
                    .matcher(log);
            assertThat(command.find()).as(log).isTrue();
            assertThat(Maven.run(
                                    folder,
                                    project,
                                    repository.root(),
                                    PLUGIN + "hunt",
                                    command.group(1),
                                    command.group(2))
                            .assertStatus(1)
                            .out())
                    .contains("bad schedule on cinema.SeatsTest.sellsTheSeatOnce");
        }
    }
}
