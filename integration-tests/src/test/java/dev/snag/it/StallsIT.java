package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Stalls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.remote.JMXConnector;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a stall goes, and what a stuck run shows when there is no finding. */
class StallsIT {
    @TempDir
    Path folder;

    @Test
    void aStallGoesEverywhereFailsNothingKeepsNothingAliveAndIsMarkedWhenItEnds() throws Exception {
        Path recording = folder.resolve("flight.jfr");
        ObjectName snag = new ObjectName("dev.snag:type=Snag");
        try (Run run = Launch.of(folder, Stalls.class, "stall")
                .options("detect=deadlocks", "stallSeconds=1", "onDeadlock=exit", "exitCode=9")
                .flags(Launch.RMI_ON_LOOPBACK)
                .flags("-XX:StartFlightRecording:settings=none,+dev.snag.Finding#enabled=true,filename=" + recording)
                .start()) {
            Finding stall = run.awaitReport(report -> !report.findings().isEmpty())
                    .findings("stall")
                    .get(0);
            assertThat(stall.json().get("ended").asBoolean()).isFalse();
            assertThat(stall.json().get("summary").asString())
                    .matches(
                            "\"builder\" has waited \\d+ s for the CountDownLatch made at Stalls.java:\\d+, whose count is 1. "
                                    + "\"shard\", which it started, died of NumberFormatException at parseAmount\\(Stalls.java:\\d+\\) "
                                    + "before counting down.");
            try (JMXConnector connector = MXBeanIT.connect(run)) {
                MBeanServerConnection jvm = connector.getMBeanServerConnection();
                assertThat(((CompositeData) jvm.getAttribute(snag, "FindingCounts")).get("stalls"))
                        .isEqualTo(1);
                CompositeData graph = (CompositeData) jvm.getAttribute(snag, "LockGraph");
                CompositeData latch = MXBeanIT.resource(graph, "CountDownLatch");
                assertThat(latch.getAll(new String[] {"kind", "deadlocked"})).containsExactly("latch", false);
                assertThat(MXBeanIT.texts(latch.get("waiters"), "thread")).containsExactly("builder");
                assertThat(MXBeanIT.texts(latch.get("holders"), "thread")).containsExactly("shard");
                assertThat(MXBeanIT.texts(graph.get("threads"), "state")).contains("TERMINATED");
            }
            assertThat(Cli.run(folder, "attach", run.pid()).assertStatus(0).out())
                    .contains("stall on CountDownLatch");

            run.closeInput();
            Report report = run.awaitExit().assertStatus(0).report();

            assertThat(report.findings())
                    .singleElement()
                    .satisfies(ended ->
                            assertThat(ended.json().get("ended").asBoolean()).isTrue());
            assertThat(run.err()).containsOnlyOnce("snag: note: stall on ").contains("snag: 1 stall; ");
            assertThat(report.json() + run.err()).doesNotContain("secret");
            assertThat(RecordingFile.readAllEvents(recording))
                    .filteredOn(event -> event.getEventType().getName().equals("dev.snag.Finding"))
                    .extracting(event -> event.getString("kind"))
                    .containsExactly("stall");
            Path html = folder.resolve("snag.html");
            Path sarif = folder.resolve("snag.sarif");
            Cli.run(folder, "report", run.reportFolder(), "--html", html, "--sarif", sarif)
                    .assertStatus(0);
            assertThat(Files.readString(html)).contains("died of java.lang.NumberFormatException");
            assertThat(Files.readString(sarif)).contains("\"stall\"", "died of java.lang.NumberFormatException");
        }
    }

    @Test
    void aStallCanBeSuppressed() throws IOException {
        Path rules = Files.writeString(folder.resolve("rules.txt"), "stall subject=CountDownLatch\n");
        try (Run run = Launch.of(folder, Stalls.class, "stall")
                .options("detect=deadlocks", "stallSeconds=1", "suppressions=" + rules)
                .start()) {
            Report report = run.awaitReport(each -> !each.suppressed().isEmpty());

            assertThat(report.suppressed()).extracting(Finding::kind).containsExactly("stall");
            assertThat(report.findings()).isEmpty();
        }
    }

    @Test
    void aTerminatedRunShowsWhoWasWaitingForWhom() throws IOException {
        try (Run run = Launch.of(folder, Stalls.class, "hold").start().awaitOut("ready")) {
            ProcessHandle.of(run.pid()).orElseThrow().destroy();
            Report report = run.awaitExit().report();

            assertThat(run.err())
                    .contains("Thread \"auditor\" wants Stalls.LEDGER", "Thread \"main\" holds Stalls.LEDGER")
                    .contains("snag: no findings, but 1 thread was waiting when the JVM was terminated; ");
            assertThat(report.json().at("/waiting/0/edges/0/thread").asString()).isEqualTo("auditor");
            assertThat(Cli.run(folder, "report", run.reportFolder())
                            .assertStatus(0)
                            .out())
                    .contains("auditor");
        }
    }

    @Test
    void anAttachShowsWhoIsWaitingForWhom() throws IOException {
        try (Run run =
                Launch.of(folder, Stalls.class, "hold").withoutAgent().start().awaitOut("ready")) {
            assertThat(Cli.run(folder, "attach", run.pid()).assertStatus(0).out())
                    .contains("1 thread was waiting when Snag looked", "\"auditor\"", "\"main\", which holds it");
        }
    }
}
