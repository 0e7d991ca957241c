package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The assertions of {@code dev.snag.api.Snag}, with no test framework. */
@LongTest
class AssertionsIT {
    private static final String FAILS = "java.lang.AssertionError: snag: ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"onDeadlock=report", "onDeadlock=throw,failOn=Asserts"})
    void eachPassesOrFailsByWhatItsBlockDid(String option) throws IOException {
        Run run = program("Asserts").options(option).run().assertStatus(0);

        assertThat(run.out().lines())
                .containsExactly(
                        "clean: passes",
                        "not clean: " + FAILS + "data race on Asserts.misses",
                        "race: passes",
                        "race again: passes",
                        "other race: " + FAILS + "expected a data-race finding on its, but found only:",
                        "no race: " + FAILS + "expected a data-race finding on hits, but found nothing",
                        "no deadlock: " + FAILS + "expected a deadlock finding on *, but found nothing",
                        "stuck caller: passes",
                        "after return: passes",
                        "throws: java.io.IOException: its own",
                        "found: deadlock true [other]",
                        "interrupted: false",
                        "starved pool: passes");
        assertThat(run.report().findings()).extracting(Finding::subject).containsExactly("Asserts.misses");
        assertThat(run.report().suppressed()).extracting(Finding::subject).contains("Asserts.hits");
    }

    @Test
    void withoutTheAgentNonePasses() throws IOException {
        Run run = program("Asserts")
                .withoutAgent()
                .flags("-Xbootclasspath/a:" + Project.AGENT)
                .run();

        assertThat(run.out().lines()).hasSize(11).allMatch(line -> line.contains("the agent is not running"));
    }

    @Test
    void anAssertionAboutWhatIsNotDetectedSaysSo() throws IOException {
        Run run = program("Asserts").options("detect=deadlocks").run();

        assertThat(run.out()).contains("race: " + FAILS + "the agent's option 'detect' leaves out data-race findings");
    }

    @Test
    void aDeadlockThatIsExcusedStillEndsTheBlockThatIsStuckBehindIt() throws IOException {
        Run run = Launch.ofText(folder, "Stuck", """
                class Stuck {
                    public static void main(String[] args) {
                        dev.snag.api.Snag.assertClean(() -> Thread.currentThread().join());
                    }
                }
                """).options("failOn=com.acme").run();

        assertThat(run.assertStatus(1).err())
                .contains(FAILS + "deadlock on", "is taken to be stuck behind it", "option 'failOn' matches no class");
    }

    @Test
    void blameFollowsRandomChainsOfThreadsAndTasks() throws IOException {
        Run run = program("RandomBlame").run().assertStatus(0);

        assertThat(run.out().lines()).hasSize(200).containsOnly("racy 1", "clean 0");
        assertThat(run.report().findings()).isEmpty();
    }

    private Launch program(String name) throws IOException {
        return Launch.ofSource(folder, Project.RESOURCES.resolve("programs/" + name + ".java"), Jdk.OLDEST);
    }
}
