package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.OtherAgent;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that the JVM had before the agent came are watched like any others. */
@LongTest
class EarlierClassesIT {
    private static final int FIRST_WITH_AOT_OUTPUT = 25;

    @TempDir
    Path folder;

    @Test
    void thoseOfAnEarlierAgentAreWatched() throws IOException {
        String agent = Jars.ofAgent(folder, OtherAgent.class) + "=Early,Early$Settings";

        assertFindsItsRacesAlone(program().afterAgent(agent).run());
    }

    @Test
    void thoseOfACdsArchiveAreWatched() throws IOException {
        Path archive = folder.resolve("early.jsa");
        Launch program = program().fromJar();
        program.again()
                .withoutAgent()
                .flags("-XX:ArchiveClassesAtExit=" + archive)
                .run()
                .assertStatus(0);

        assertThat(archive).exists();
        assertFindsItsRacesAlone(
                program.flags("-XX:SharedArchiveFile=" + archive).run());
    }

    @Test
    void thoseOfAnAotCacheAreWatched() throws IOException {
        assumeTrue(Jdk.VERSION >= FIRST_WITH_AOT_OUTPUT);
        Path cache = folder.resolve("early.aot");
        Launch program = program().fromJar();
        program.again()
                .withoutAgent()
                .flags("--add-modules=java.instrument", "-XX:AOTCacheOutput=" + cache)
                .run()
                .assertStatus(0);

        assertFindsItsRacesAlone(
                program.flags("-XX:AOTMode=on", "-XX:AOTCache=" + cache).run());
    }

    @Test
    void recordingAnAotCacheIsRefused() throws IOException {
        assumeTrue(Jdk.VERSION >= FIRST_WITH_AOT_OUTPUT);

        Run run =
                program().fromJar().flags("-XX:AOTCacheOutput=early.aot").run().assertStatus(2);

        assertThat(run.err().lines().filter(line -> line.startsWith("snag")))
                .singleElement()
                .asString()
                .contains("records an AOT cache");
    }

    private Launch program() throws IOException {
        return Launch.ofSource(folder, Project.RESOURCES.resolve("programs/Early.java"), Jdk.OLDEST);
    }

    private static void assertFindsItsRacesAlone(Run run) {
        Report report = run.assertStatus(0).report();
        assertThat(report.findings())
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder("Early.total", "Early.count", "int[]", "java.util.ArrayList");
        assertThat(report.skipped()).isEmpty();
        assertThat(report.limitsHit()).isEmpty();
    }
}
