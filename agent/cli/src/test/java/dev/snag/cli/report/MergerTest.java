package dev.snag.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Severity;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Recorded;
import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import dev.snag.core.suppress.UnusedRule;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergerTest {
    private static final Entry.Suppression BY_FILE = new Entry.Suppression(Entry.By.FILE, "* subject=used", "");

    @TempDir
    Path folder;

    @Test
    void agreesWithALookAtEveryOccurrence() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<Entry> all = Stream.generate(() -> entry(
                            "id" + random.nextInt(5),
                            "s",
                            random.nextBoolean(),
                            random.nextBoolean() ? BY_FILE : null,
                            "test" + random.nextInt(4)))
                    .limit(12)
                    .toList();

            List<Entry> merged = merge(all).entries();

            assertThat(merged)
                    .extracting(entry -> entry.finding().id())
                    .containsExactlyInAnyOrderElementsOf(all.stream()
                            .map(entry -> entry.finding().id())
                            .distinct()
                            .toList());
            for (Entry entry : merged) {
                List<Entry> same = all.stream()
                        .filter(each ->
                                each.finding().id().equals(entry.finding().id()))
                        .toList();
                List<Entry> counting =
                        same.stream().filter(each -> each.suppression() == null).toList();
                assertThat(entry.isError()).isEqualTo(same.stream().anyMatch(Entry::isError));
                assertThat(entry.suppression() != null).isEqualTo(counting.isEmpty());
                assertThat(entry.tests())
                        .hasSameElementsAs((counting.isEmpty() ? same : counting)
                                .stream().map(each -> each.tests().get(0)).toList());
            }
        }
    }

    @Test
    void aRuleIsUnusedOnlyIfNoJvmUsedIt() {
        Merger merger = new Merger();
        merger.add(new UnusedRule("* subject=used", "f:1"));
        merger.add(new UnusedRule("* subject=idle", "f:2"));
        merger.add(entry("id", "used", true, BY_FILE, "test"));

        assertThat(merger.finish(new RuleSet(List.of()), false).unused())
                .extracting(UnusedRule::where)
                .containsExactly("f:2");
    }

    @Test
    void aPrunedBaselineLosesItsOwnStaleLinesAndKeepsTheOthers() throws Exception {
        Path file = Files.writeString(folder.resolve("rules"), """
                # Mine.
                data-race subject=covered
                id=data-race-00000000000f  # baseline: since fixed # tests: t
                """);
        Merged merged = merge(List.of(
                entry("data-race-000000000001", "covered", true, null, "t"),
                entry("data-race-000000000002", "a\n* subject=*", true, null, "t"),
                entry("data-race-000000000003", "old", true, BY_FILE, "t"),
                entry("data-race-000000000004", "meant", true, new Entry.Suppression(Entry.By.ANNOTATION, "", ""), "t"),
                entry("odd id", "a b=\"c\" #", true, null, "t")));
        StringWriter text = new StringWriter();

        Baseline baseline = Baseline.in(file);
        baseline.accept(merged);
        baseline.prune(new Pruning(merged, ProjectClasses.NONE));
        baseline.write(text);

        assertThat(text.toString()).startsWith("# Mine.\ndata-race subject=covered\n");
        RuleSet rules = new RuleSet(RuleParser.parse(text.toString(), "f"));
        assertThat(merged.entries())
                .filteredOn(entry -> rules.match(entry.finding()) == null)
                .extracting(entry -> entry.finding().subject())
                .containsExactly("meant");
        assertThat(rules.unused()).isEmpty();
    }

    @Test
    void aBaselineDoesNotReplaceAnotherKindOfFile() throws IOException {
        Path file = Files.writeString(folder.resolve("pom.xml"), "<project/>");

        assertThatThrownBy(() -> Baseline.in(file)).hasMessageContaining("pom.xml:1");
    }

    private static Merged merge(List<Entry> entries) {
        Merger merger = new Merger();
        entries.forEach(merger::add);
        merger.add(new TestsRun(true, true, List.of("t")));
        return merger.finish(new RuleSet(List.of()), false);
    }

    private static Entry entry(String id, String subject, boolean error, Entry.Suppression suppression, String test) {
        Severity severity = error ? Severity.ERROR : Severity.NOTE;
        return new Entry(
                Finding.of(new Recorded(
                        id, DataRace.KIND, severity, subject, "", "", List.of(), List.of(), List.of(), List.of())),
                List.of(test),
                suppression);
    }
}
