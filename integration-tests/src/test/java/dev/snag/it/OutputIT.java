package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.Bugs;
import dev.snag.it.programs.HostileNames;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a person sees on standard error. */
class OutputIT {
    private static final String ESCAPE = "\u001b";

    /** The programs under test are below {@code dev.snag.it}, and belong in the stacks. */
    private static final String SNAG_FRAME = "java\\.snag\\.|dev\\.snag\\.(?!it\\.)|\\$snag\\$";

    @TempDir
    Path folder;

    @Test
    void cleanRunPrintsOnlyTheClosingLine() throws IOException {
        // Any warning from the JVM would be a further line on one of the streams.
        Run run = Launch.of(folder, Bugs.class).withoutReport().run().assertStatus(0);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).matches("snag: no findings; \\d+ class(es)? rewritten\\R");
    }

    @Test
    void eachFindingIsPrintedOnceInPlainTextWithoutSnagsFrames() throws IOException {
        Run run = Launch.of(folder, Bugs.class, "race", "race", "inversion", "inversion", "deadlock")
                .options("onDeadlock=exit")
                .run()
                .assertStatus(66);
        Report report = run.report();

        assertThat(report.findings())
                .hasSize(3)
                .allSatisfy(finding -> assertThat(run.err()).containsOnlyOnce(finding.id()));
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("\tat dev.snag.it.programs.Racy.count(Racy.java:")
                .doesNotContain(ESCAPE)
                .doesNotContainIgnoringCase("warning")
                .doesNotContainPattern(SNAG_FRAME);
        assertThat(report.json().toString()).doesNotContainPattern(SNAG_FRAME);
        assertThat(run.err().lines().toList())
                .last()
                .asString()
                .matches(
                        "snag: 1 data race, 1 deadlock, 1 lock-order inversion; \\d+ classes rewritten; report in .*\\.json");
    }

    @Test
    void terminalGetsColour() throws IOException {
        Run run = racyOnTerminal().run().assertStatus(0);

        assertThat(run.out()).containsPattern(ESCAPE + "\\[[0-9;]+msnag: data race");
    }

    @Test
    void noColorTurnsItOff() throws IOException {
        Run run = racyOnTerminal().environment("NO_COLOR", "1").run().assertStatus(0);

        assertThat(run.out()).contains("snag: data race").doesNotContain(ESCAPE);
    }

    @Test
    void hostileThreadNamesStayText() throws IOException {
        Run run = Launch.of(folder, HostileNames.class).run().assertStatus(0);

        assertThat(run.err())
                .contains("a\\u000asnag: no findings\\u000d\\u001b[2J")
                .doesNotContain(ESCAPE, "\r");
        assertThat(run.err().lines()).noneMatch(line -> line.startsWith("snag: no findings"));
        assertThat(run.report().findings()).hasSize(1);
        assertThat(run.report().findings().get(0).threads())
                .contains(HostileNames.FORGING)
                .anyMatch(name -> name.matches("lone-.-surrogate"));
    }

    private Launch racyOnTerminal() {
        assumeTrue(
                System.getProperty("os.name").equals("Linux") && Files.isExecutable(Path.of("/usr/bin/script")),
                "needs util-linux's script");
        return Launch.of(folder, Racy.class).onTerminal();
    }
}
