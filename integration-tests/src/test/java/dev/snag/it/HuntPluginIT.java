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
                    .map(row -> row.replaceFirst("^\\w+ \\S+ ", "").replaceFirst("(CounterTest\\S+) .*", "$1"))
                    .containsExactlyInAnyOrder(
                            "data race on java.util.HashMap Labels.cached(Labels.java)",
                            "bad schedule on cinema.SeatsTest.sellsTheSeatOnce Seats.book(Seats.java)",
                            "bad schedule on cinema.CounterTest.sellsTheSeatOnce");
            assertThat(log)
                    .contains(
                            "the hunt watched 7 tests", "The pass 'pairs' found it", "is stopped at cinema.Seats.book")
                    .contains("LabelsTest.needsAFileToItself: beside a copy of itself it fails with")
                    .contains("Explored: 3 of 3 tests");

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
