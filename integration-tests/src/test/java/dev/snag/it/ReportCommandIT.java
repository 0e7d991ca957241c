package dev.snag.it;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code java -jar snag.jar report}. */
@LongTest
class ReportCommandIT {
    private static final Path SAMPLE = Project.RESOURCES.resolve("report-v1.json");
    private static final String EMPTY = "{\"schemaVersion\": 1, \"findings\": []}";

    @TempDir
    Path folder;

    @Test
    void hasHelpAndAVersion() throws IOException {
        assertThat(Cli.run(folder, "--help").assertStatus(0).out()).contains("report");
        assertThat(Cli.run(folder, "report", "--help").assertStatus(0).out()).contains("--baseline", "Exit status");
        assertThat(Cli.run(folder, "--version").assertStatus(0).out())
                .isEqualToIgnoringNewLines("Snag " + System.getProperty("snag.it.version"));
        assertThat(Cli.run(folder, "report", "--htlm", "x").assertStatus(2).err())
                .contains("'--htlm'", "--html");
    }

    @Test
    void mergesReportsByIdHoweverTheyWereSaved() throws IOException {
        Files.copy(SAMPLE, report("a/snag-1.json"));
        Files.writeString(
                report("b/deeper/snag-2.json"),
                "\uFEFF" + Files.readString(SAMPLE).replace("\n", "\r\n"),
                UTF_16LE);

        Run run = Cli.run(folder, "report", folder.resolve("a"), folder.resolve("b"), folder.resolve("a/."));

        assertThat(run.assertStatus(1).out())
                .containsOnlyOnce("snag: data race on dev.snag.it.programs.Racy.hits")
                .contains("\tat dev.snag.it.programs.Racy.count(Racy.java:28)")
                .endsWith("snag: 1 data race, 1 deadlock, 1 lock-order inversion, 1 livelock in 2 reports\n");
    }

    @Test
    void notesAndSuppressedFindingsExitWithZero() throws IOException {
        Run run = Cli.run(folder, "report", Project.RESOURCES.resolve("report-v1-tests.json"));

        assertThat(run.assertStatus(0).out())
                .contains(
                        "snag: note: data race on shop.Product.hash",
                        "were working for shop.KnownRacesTest.hasNote.",
                        "snag: suppressed: data race on shop.Product.views (@IntendedRace: an estimate is enough)",
                        "snag: warning: unused suppression at snag-suppressions.txt:4: lock-order frame=shop.Gone.*")
                .endsWith("snag: 1 note, 2 suppressed in 1 report\n");
    }

    @Test
    void namesEachBadInputPrintsTheRestAndWritesNothing() throws IOException {
        Files.copy(SAMPLE, report("in/snag-good.json"));
        Files.writeString(report("in/snag-cut.json"), Files.readString(SAMPLE).substring(0, 500));
        Files.writeString(report("in/snag-later.json"), "{\"findings\": {}, \"schemaVersion\": 2}");
        Path none = Files.createDirectory(folder.resolve("none"));
        Path baseline = Files.writeString(folder.resolve("baseline"), "# mine\n");

        Run run = Cli.run(folder, "report", folder.resolve("in"), none, folder.resolve("gone"), "--baseline", baseline);

        assertThat(run.assertStatus(2).err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("no report in " + none),
                        line -> assertThat(line).endsWith("gone: no such file or folder"),
                        line -> assertThat(line).contains("snag-cut.json: it is damaged"),
                        line -> assertThat(line)
                                .contains("snag-later.json: it has schema version 2, and this Snag reads up to 1"));
        assertThat(run.out()).contains("in 1 report");
        assertThat(baseline).hasContent("# mine");
    }

    @Test
    void anOutputThatCannotBeWrittenIsBadInput() throws IOException {
        Run run = Cli.run(folder, "report", Files.writeString(report("snag-1.json"), EMPTY), "--html", folder);

        assertThat(run.assertStatus(2).err()).contains("cannot write " + folder + ": it is a folder");
    }

    @Test
    void sarifPathsStartAtTheTopOfTheRepository() throws IOException {
        Files.createDirectories(folder.resolve("repository/.git"));
        Files.writeString(report("repository/my app/src/dev/snag/it/programs/Racy.java"), "");
        Path sarif = folder.resolve("out/snag.sarif");

        // It works in a folder below the repository, and is given no source root.
        Cli.run(folder.resolve("repository"), "report", SAMPLE, "--sarif", sarif)
                .assertStatus(1);

        JsonNode log = JsonMapper.shared().readTree(sarif);
        assertThat(log.get("version").asString()).isEqualTo("2.1.0");
        assertThat(log.at("/runs/0/results").findValuesAsString("ruleId"))
                .containsExactly("data-race", "deadlock", "lock-order", "livelock")
                .isSubsetOf(log.at("/runs/0/tool/driver/rules").findValuesAsString("id"));
        JsonNode race = log.at("/runs/0/results/0");
        assertThat(race.get("level").asString()).isEqualTo("error");
        assertThat(race.at("/partialFingerprints/snagId~1v1").asString()).isEqualTo("data-race-76dfdaa94322");
        assertThat(race.findValuesAsString("uri"))
                .hasSize(4)
                .containsOnly("my%20app/src/dev/snag/it/programs/Racy.java");
        assertThat(race.at("/locations/0/physicalLocation/region/startLine").asInt())
                .isEqualTo(28);
        assertThat(race.at("/codeFlows/0/threadFlows")).hasSize(2);
    }

    @Test
    void theSarifLogsOfTwoModulesHaveTwoCategories() throws IOException {
        Files.createDirectory(folder.resolve(".git"));

        assertThat(automationIdOf("shop/snag.sarif")).isEqualTo("shop/snag.sarif/");
        assertThat(automationIdOf("bank/snag.sarif")).isEqualTo("bank/snag.sarif/");
        assertThat(automationIdOf("snag.sarif", "--category", "/com.acme:bank//test/"))
                .isEqualTo("com.acme:bank/test/");
        assertThat(Cli.run(folder, "report", SAMPLE, "--category", " / ")
                        .assertStatus(2)
                        .err())
                .contains("--category needs a name");
    }

    private String automationIdOf(String log, String... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("report", SAMPLE, "--sarif", folder.resolve(log)));
        arguments.addAll(List.of(options));
        Cli.run(folder, arguments.toArray()).assertStatus(1);
        return JsonMapper.shared()
                .readTree(folder.resolve(log))
                .at("/runs/0/automationDetails/id")
                .asString();
    }

    /** Each finding has 64 frames a side, half of them its own, and is in two reports. */
    @Test
    void tenThousandFindingsInAThousandReportsFitInTheHeap() throws IOException {
        ObjectNode report = (ObjectNode) JsonMapper.shared().readTree(SAMPLE);
        JsonNode race = report.at("/findings/0");
        for (int file = 0; file < 1_000; file++) {
            ArrayNode findings = report.putArray("findings");
            for (int i = 0; i < 20; i++) {
                findings.add(variant(race, (file * 10 + i) % 10_000));
            }
            JsonMapper.shared().writeValue(report("many/snag-" + file + ".json"), report);
        }
        Path html = folder.resolve("all.html");
        Path sarif = folder.resolve("all.sarif");
        Path baseline = folder.resolve("all.txt");

        Run run = Cli.run(
                folder, "report", folder.resolve("many"), "--html", html, "--sarif", sarif, "--baseline", baseline);

        assertThat(run.assertStatus(1).out()).contains("snag: 10000 data races in 1000 reports");
        assertThat(List.of(html, sarif))
                .allSatisfy(file -> assertThat(file).content().contains("big.Class9999.field"));
        assertThat(Files.readAllLines(baseline)).hasSize(10_001);
    }

    private static JsonNode variant(JsonNode race, int number) {
        ObjectNode copy = (ObjectNode) race.deepCopy();
        copy.put("id", "data-race-0000" + HexFormat.of().toHexDigits(number))
                .put("subject", "big.Class" + number + ".field");
        for (int side = 0; side < 2; side++) {
            ArrayNode stack = ((ObjectNode) copy.at("/accesses/" + side)).putArray("stack");
            for (int depth = 0; depth < 64; depth++) {
                String name = "Class" + (depth < 32 ? number : 0);
                stack.add("com.example.big." + name + ".method" + side + "(" + name + ".java:" + (depth + 1) + ")");
            }
        }
        return copy;
    }

    private Path report(String path) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        return folder.resolve(path);
    }
}
