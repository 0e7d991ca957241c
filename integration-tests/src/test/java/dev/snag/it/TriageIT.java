package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run with bugs of every owner: who is blamed, what is one bug, and what is advised. */
@LongTest
class TriageIT {
    @TempDir
    static Path folder;

    private static Run run;

    @BeforeAll
    static void run() throws IOException {
        run = launch().options("log=warn").run().assertStatus(0);
    }

    @Test
    void theSummaryHasARowForEachBugAndOneForTheLibraries() throws IOException {
        Run report = Cli.run(folder, "report", run.reportFolder(), "--show", "none");

        assertThat(report.assertStatus(1)
                        .out()
                        .lines()
                        .map(line -> line.strip().replaceAll(" +", " ").replaceAll(":\\d+", "")))
                .containsExactly(
                        "snag: summary",
                        "Code Tests Bug Place",
                        "product - data race on Handle.name Handle.close(Triaged.java)",
                        "product - data race on LibTable.size Triaged.lambda$main$1(Triaged.java)",
                        "with HashMap",
                        "your threads share a library's object that is not thread-safe",
                        "product - data race on Link.closing Link.close(Triaged.java)",
                        "which also leaves Link.code unordered",
                        "product - data race on Stats.bytes Stats.record(Triaged.java)",
                        "with Stats.hits",
                        "product - data race on Till.open Till.isOpen(Triaged.java)",
                        "product - data race on Till.owner Till.claim(Triaged.java)",
                        "product - data race on Till.sales Till.sell(Triaged.java)",
                        "test - data race on TriagedTest.calls TriagedTest.count(Triaged.java)",
                        "library - 3 findings inside LibCache, LibConnection and LibParser, not counted",
                        "snag: checked 8 fields in 4 classes. Threads shared 8: 8 in a race.",
                        "snag: 10 data races, 1 note, 3 suppressed in 1 report");
    }

    @Test
    void eachBugIsExplainedOnceAndALibrarysOnlyOnRequest() throws IOException {
        String bugs =
                Cli.run(folder, "report", run.reportFolder(), "--show", "bugs").out();
        String all =
                Cli.run(folder, "report", run.reportFolder(), "--libraries").out();

        assertThat(run.err()).isEmpty();
        assertThat(bugs.lines().filter(line -> line.startsWith("snag: data race")))
                .hasSize(8)
                .doesNotHaveDuplicates();
        assertThat(bugs).containsPattern("Also unordered: the read at Handle.use.* and the write at Handle.close");
        assertThat(all)
                .contains("snag: data race on LibCache.gets")
                .containsPattern("library +- +data race on LibCache.gets");
    }

    @Test
    void theLikelyFixIsOneThatWorks() {
        assertThat(adviceOn("Till.open")).endsWith("Take Till.drawer on both sides.");
        assertThat(adviceOn("Till.sales")).contains("atomic").doesNotContain("Clerk.desk", "volatile");
        assertThat(adviceOn("Till.owner")).contains("compareAndSet").doesNotContain("volatile");
        assertThat(adviceOn("Link.closing")).contains("volatile");
        assertThat(adviceOn("Link.code")).contains("follows from the race on Link.closing");
    }

    @Test
    void acceptingARaceAcceptsWhatIsGroupedWithIt() throws IOException {
        Path rules = Files.write(
                folder.resolve("accepted.txt"),
                List.of(
                        "id=" + find("Stats.bytes").id(),
                        "id=" + find("Link.closing").id(),
                        "data-race subject=Till.sales"));

        Report inAgent = launch().options("suppressions=" + rules).run().report();
        String merged = Cli.run(folder, "report", run.reportFolder(), "--suppressions", rules)
                .out();

        List<String> accepted = List.of("Stats.bytes", "Stats.hits", "Link.closing", "Link.code", "Till.sales");
        assertThat(inAgent.suppressed()).extracting(Finding::subject).containsExactlyInAnyOrderElementsOf(accepted);
        assertThat(merged.lines()
                        .filter(line -> line.startsWith("snag: suppressed"))
                        .map(line -> line.split(" ", -1)[5]))
                .containsExactlyInAnyOrderElementsOf(accepted);
    }

    @Test
    void aRuleForTheHarmlessPairLeavesTheHarmfulOne() throws IOException {
        Path rules = Files.writeString(folder.resolve("trace.txt"), "data-race frame=Handle.trace");

        Run again = launch().options("suppressions=" + rules, "log=debug").run();

        assertThat(again.report().findings()).extracting(Finding::subject).contains("Handle.name");
        assertThat(again.err())
                .contains("at Handle.use", "snag: debug: started")
                .doesNotContain("\tat Handle.trace");
    }

    @Test
    void aBaselineGrowsUntilItIsPrunedAndLeavesOutLibraries() throws IOException {
        String stale = "id=data-race-000000000000  # baseline: data race on Gone.field";
        Path baseline = Files.writeString(folder.resolve("baseline.txt"), stale + "\n");

        Cli.run(folder, "report", run.reportFolder(), "--baseline", baseline);
        assertThat(baseline)
                .content()
                .contains(stale, "Stats.hits", "Link.code")
                .doesNotContain("LibCache");
        Cli.run(folder, "report", run.reportFolder(), "--suppressions", baseline)
                .assertStatus(0);

        Cli.run(folder, "report", run.reportFolder(), "--baseline", baseline, "--prune");
        assertThat(baseline).content().contains("Stats.hits").doesNotContain("Gone.field");
    }

    private static Launch launch() throws IOException {
        Path home = Files.createTempDirectory(folder, "launch");
        return Launch.ofSource(home, Project.RESOURCES.resolve("programs/Triaged.java"), Jdk.OLDEST)
                .options(
                        "productClasses=" + listing(home, "Triaged", "Stats", "Link", "Handle", "Till", "Clerk"),
                        "testClasses=" + listing(home, "TriagedTest"));
    }

    /** Only the names of the files matter. */
    private static Path listing(Path parent, String... classes) throws IOException {
        Path listing = Files.createTempDirectory(parent, "classes");
        for (String name : classes) {
            Files.createFile(listing.resolve(name + ".class"));
        }
        return listing;
    }

    private static String adviceOn(String subject) {
        return find(subject).json().get("advice").asString();
    }

    private static Finding find(String subject) {
        return run.report().findings().stream()
                .filter(finding -> finding.subject().equals(subject))
                .findFirst()
                .orElseThrow();
    }
}
