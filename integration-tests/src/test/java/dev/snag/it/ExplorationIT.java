package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scheduler, called from code. {@code -Dsnag.it.thorough} runs ten seeds, a hundred replays and more programs. */
class ExplorationIT {
    private static final boolean THOROUGH = Boolean.getBoolean("snag.it.thorough");

    @TempDir
    Path folder;

    @LongTest
    @Test
    void eachSmallProgramPassesOrFailsAsItShould() throws IOException {
        Run run = program("explored.Explored", "explore=on,onDeadlock=throw");

        assertThat(run.out()).matches("checked 1\\d\\d\\R");
        assertThat(run.report().limitsHit()).isEmpty();
        assertThat(run.report().skipped()).isEmpty();
    }

    @LongTest
    @Test
    void theReducedSearchReachesEveryOutcome() throws IOException {
        int programs = THOROUGH ? 400 : 30;

        String out = program("RandomPrograms", "explore=on", programs).out().strip();

        assertThat(out).matches("\\d+ \\d+ \\d+");
        List<Integer> counts =
                Stream.of(out.split(" ", -1)).map(Integer::valueOf).toList();
        assertThat(counts.get(0)).as("outcomes").isGreaterThan(2 * programs);
        assertThat(counts.get(1)).as("schedules with the reduction").isLessThan(counts.get(2) * 2 / 3);
    }

    @LongTest
    @Test
    void theProgressChecksTellTheFourClassesApart() throws IOException {
        Run run = program("Progressing", "explore=on");
        String out = run.out();

        assertThat(out.lines())
                .startsWith(
                        "adding: OBSTRUCTION_FREE LOCK_FREE WAIT_FREE",
                        "retrying: OBSTRUCTION_FREE LOCK_FREE",
                        "jealous: OBSTRUCTION_FREE",
                        "locked:");
        assertThat(run.report().json().get("failedSchedules").toString())
                .contains("calls getAndAdd")
                .doesNotContain("getAndAdd(1)");
        assertThat(out)
                .contains("calls getAndAdd(1)")
                .containsPattern("was frozen\\R\tat Progressing\\$Locked.getAsLong");
    }

    @LongTest
    @Test
    void everyTwinIsCaughtAndReplaysInANewJvm() throws IOException {
        int seeds = THOROUGH ? 10 : 1;
        int replays = THOROUGH ? 100 : 3;
        Path tokens = folder.resolve("tokens");

        assertThat(program("HuntedTwins", "explore=on", "hunt", seeds, tokens)
                        .out()
                        .lines())
                .hasSize(18)
                .allMatch(line -> line.endsWith(" " + seeds));
        assertThat(program("HuntedTwins", "explore=on", "replay", replays, tokens)
                        .out()
                        .lines())
                .hasSize(18)
                .allMatch(line -> line.endsWith(" " + replays));
    }

    @Test
    void withoutTheOptionItSaysWhatToAdd() throws IOException {
        Run run = Launch.ofText(folder, "Unready", """
                class Unready {
                    public static void main(String[] args) {
                        dev.snag.api.Exploration.random().run(() -> {});
                    }
                }
                """).run();

        assertThat(run.assertStatus(1).err()).contains("snag.jar=explore=on");
    }

    private Run program(String name, String options, Object... arguments) throws IOException {
        Path classes = folder.resolve("classes");
        String source = name.contains(".") ? name.substring(0, name.indexOf('.')) : name + ".java";
        Jdk.compile(Project.RESOURCES.resolve("programs").resolve(source), Jdk.OLDEST, classes);
        List<String> command = new ArrayList<>(List.of(
                Jdk.tool("java"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-javaagent:" + Project.AGENT + "=" + options + ",report=" + Run.REPORTS,
                "-cp",
                classes + File.pathSeparator + Project.CHECKER + File.pathSeparator + Project.DEMOS,
                name));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return Run.start(command, Map.of(), folder)
                .awaitExit(Run.PATIENCE.multipliedBy(THOROUGH ? 15 : 4))
                .assertStatus(0);
    }
}
