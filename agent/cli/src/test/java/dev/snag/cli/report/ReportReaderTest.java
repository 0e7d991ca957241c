package dev.snag.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.snag.cli.BadInputException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Rested;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportReaderTest {
    private static final Path SAMPLES = Path.of("../../integration-tests/src/test/resources");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"report-v1.json", "report-v1-tests.json"})
    void losesNothingOfAFinding(String sample) throws Exception {
        String text = Files.readString(SAMPLES.resolve(sample));
        Merged merged = read(text);
        StringWriter again = new StringWriter();
        new JsonFormat(again)
                .write(
                        new Coverage.Summary(0, List.of(), List.of(), Rested.NEVER),
                        null,
                        merged.entries(),
                        merged.unused(),
                        List.of(),
                        List.of(),
                        new TestsRun(true, true, List.of()));

        JsonObject before = JsonParser.parseString(text).getAsJsonObject();
        JsonObject after = JsonParser.parseString(again.toString()).getAsJsonObject();
        for (String list : List.of("findings", "suppressed")) {
            assertThat(after.getAsJsonArray(list)).containsExactlyInAnyOrderElementsOf(before.getAsJsonArray(list));
        }
        assertThat(after.get("unusedSuppressions")).isEqualTo(before.get("unusedSuppressions"));
    }

    @Test
    void needsOnlyTheCoreOfAFindingAndIgnoresWhatItDoesNotKnow() throws Exception {
        Merged merged = read("""
                {"new": [1], "coverage": {"limitsHit": ["full"]}, "schemaVersion": 1, "findings": [
                  {"id": "x", "kind": "lock-order", "severity": "error", "subject": "a, b", "threads": ["t"], "new": 1}]}
                """);

        assertThat(merged.entries())
                .singleElement()
                .extracting(entry -> entry.finding().summary())
                .isEqualTo("Threads: \"t\".");
        assertThat(merged.gaps()).containsExactly("limit hit: full");
    }

    @Test
    void saysWhatWentUnjudged() throws Exception {
        Merged merged = read("{\"schemaVersion\": 1, \"coverage\": {\"unjudged\": 3}, \"findings\": []}");

        assertThat(merged.gaps()).singleElement().asString().startsWith("the first sharing of 3 objects went unjudged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "`` | it is empty",
                "[] | it is not a Snag report, which is a JSON object",
                "{} | it is not a Snag report: it has no schemaVersion",
                "<html> | it is damaged: it is not JSON at line 1 column 1",
                "{'schemaVersion': 1, | it is damaged: it breaks off at line 1",
                "{'schemaVersion': 7} | it has schema version 7",
                "{'schemaVersion': '1'} | it is damaged: schemaVersion must be a whole number",
                "{'schemaVersion': 1} | it is damaged: findings is missing",
                "{'schemaVersion': 1, 'findings': 3} | it is damaged: findings must be a list",
                "{'schemaVersion': 1, 'findings': []} {} | it is damaged: it is not JSON",
                "{'schemaVersion': 1, 'findings': [{}]} | it is damaged: findings[0].id is missing",
                "{'schemaVersion': 1, 'findings': [{'id': 'x', 'kind': ''}]} | findings[0].kind must be a word"
            })
    void namesTheFileAndTheCause(String json, String cause) {
        assertThatThrownBy(() -> read(json.replace('\'', '"')))
                .hasMessageContaining("snag-1.json: ")
                .hasMessageContaining(cause);
    }

    @Test
    void showsAKindThatItDoesNotKnowInEveryForm() throws Exception {
        Merged merged = read("""
                {"schemaVersion": 1, "findings": [
                 {"id": "leak-0123456789ab", "kind": "leak", "severity": "error", "subject": "Pool", "edges": 7},
                 {"id": "odd", "kind": "leak", "severity": "error", "subject": "Tap", "edges": [{"thread": "t",
                  "wants": {"resource": "Tap", "mode": "drip", "stack": ["a.Tap.open(Tap.java:3)"]}}]}]}
                """);
        StringWriter text = new StringWriter();
        Listing.print(merged, Listing.Detail.ALL, false, new PrintWriter(text));
        StringWriter html = new StringWriter();
        HtmlPage.write(merged, Sources.below(List.of()), html);
        StringWriter baseline = new StringWriter();
        Baseline accepted = Baseline.in(folder.resolve("none"));
        accepted.accept(merged);
        accepted.write(baseline);
        RuleSet rules = new RuleSet(RuleParser.parse(baseline.toString(), "baseline"));

        assertThat(text.toString()).contains("snag: leak on Pool", "Thread \"t\" wants Tap", "2 leaks in 1 report");
        assertThat(html.toString()).contains("\"kind\":\"leak\"");
        assertThat(sarifOf(merged)).containsOnlyOnce("{\"id\":\"leak\"").contains("\"ruleId\":\"leak\"");
        assertThat(merged.entries()).allMatch(entry -> rules.match(entry.finding()) != null);
    }

    @ParameterizedTest
    @CsvSource({
        "shop.Till$Drawer.open(Unknown Source), '', shop/Till.java",
        "java.base/java.util.HashMap.put(HashMap.java:1), shop.Main.main(Main.java:4), shop/Main.java",
        "java.base/java.util.HashMap.put(HashMap.java:1), '', unknown-source"
    })
    void everySarifResultHasALocation(String frame, String startedAt, String uri) throws Exception {
        Merged merged = read("""
                {"schemaVersion": 1, "findings": [{"id": "x", "kind": "data-race", "severity": "error", "subject": "s",
                 "accesses": [{"thread": "t", "operation": "read", "stack": ["%s"],
                  "started": {"by": "main", "stack": ["%s"]}}]}]}
                """.formatted(frame, startedAt));

        assertThat(sarifOf(merged))
                .contains("\"locations\":[{\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"" + uri + "\"");
    }

    private static String sarifOf(Merged merged) throws IOException, BadInputException {
        StringWriter sarif = new StringWriter();
        new SarifLog(Sources.below(List.of()), sarif).write(merged, "1", new Category("app"));
        return sarif.toString();
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("{\"x\":" + "[".repeat(100_000))).hasMessageContaining("nests more than 32 deep");
    }

    @Test
    void aReportWithAnyLineMissingOrChangedIsShownOrRefused() throws IOException, BadInputException {
        List<String> lines = Files.readAllLines(SAMPLES.resolve("report-v1.json"));
        List<String> values = List.of("null", "7", "[]", "{}", "\"\"", "\"(\"");
        Random random = new Random(1);
        Sources none = Sources.below(List.of());
        int refused = 0;
        for (String line : lines) {
            String changed = random.nextInt(4) == 0
                    ? ""
                    : line.replaceFirst("\"[^\"]*\"(?=,?$)", values.get(random.nextInt(values.size())));
            try {
                Merged merged = read(String.join("\n", lines).replace(line, changed));
                Listing.print(merged, Listing.Detail.ALL, false, new PrintWriter(Writer.nullWriter()));
                HtmlPage.write(merged, none, Writer.nullWriter());
                new SarifLog(none, Writer.nullWriter()).write(merged, "1", new Category("app"));
            } catch (BadInputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(20, lines.size() - 20);
    }

    private Merged read(String text) throws IOException, BadInputException {
        Merger merger = new Merger();
        ReportReader.read(Files.writeString(folder.resolve("snag-1.json"), text), merger);
        return merger.finish(new RuleSet(List.of()), false);
    }
}
