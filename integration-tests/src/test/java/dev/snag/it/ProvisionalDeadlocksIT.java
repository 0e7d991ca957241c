package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.SecondPermit;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of a deadlock that rests on an assumption. */
class ProvisionalDeadlocksIT {
    @TempDir
    Path folder;

    @Test
    void itHaltsTheJvmOnceItHasStood() throws IOException {
        Run run = launch("leave", 1).run().assertStatus(9);

        assertThat(run.report().findings("deadlock"))
                .singleElement()
                .matches(finding -> !finding.json().has("provisional"));
        assertThat(run.err()).containsOnlyOnce("snag: deadlock on ");
    }

    @Test
    void untilThenItSetsNoStatus() throws IOException {
        Run run = endOnceReported("leave");

        assertThat(run.report().findings("deadlock"))
                .singleElement()
                .matches(finding -> finding.json().get("provisional").asBoolean());
        assertThat(Cli.run(folder, "report", run.reportFolder()).assertStatus(0).out())
                .contains("That is no proof");
    }

    @Test
    void itIsWithdrawnIfItsThreadMovesOn() throws IOException {
        Run run = endOnceReported("rescue");

        assertThat(run.report().findings()).isEmpty();
        assertThat(run.err()).contains("the deadlock on SecondPermit.SLOT is withdrawn", "snag: no findings");
    }

    private Run endOnceReported(String ending) throws IOException {
        try (Run run = launch(ending, 3_600).start()) {
            run.awaitReport(report -> !report.findings("deadlock").isEmpty());
            run.closeInput();
            return run.awaitExit().assertStatus(0);
        }
    }

    private Launch launch(String ending, int stallSeconds) {
        return Launch.of(folder, SecondPermit.class, ending)
                .options("detect=deadlocks", "onDeadlock=exit", "exitCode=9", "stallSeconds=" + stallSeconds);
    }
}
