package dev.snag.cli.report;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.cli.BadInputException;
import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Stack;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** What a baseline notes, and when pruning drops it. */
class BaselineTest {
    private static final String SUM = "p.Till.sum";
    private static final String OLD_LINE =
            "id=" + race(SUM, "p.Till.add").finding().id() + "  # baseline: data race on " + SUM;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"p.ATest.a p.BTest.b, true", "p.ATest.a, false", "p.ATest p.BTest, false", "p.CTest.c, false"})
    void aRuleIsDroppedOnlyOnceAllItsTestsHaveRunWithoutIt(String ran, boolean dropped) throws Exception {
        String text = added("", race(SUM, "p.Till.add", "p.ATest.a"), race(SUM, "p.Till.add", "p.BTest.b"));

        assertThat(hasRules(pruned(text, ProjectClasses.NONE, ran(ran.split(" ", -1)))))
                .isEqualTo(!dropped);
    }

    @Test
    void eachPairOfMethodsGoesByItsOwnTests() throws Exception {
        String text = added("", race(SUM, "p.Till.add", "p.ATest.a"), race(SUM, "p.Till.clear", "p.BTest.b"));

        assertThat(pruned(text, ProjectClasses.NONE, ran("p.ATest.a")))
                .contains("p.Till.clear")
                .doesNotContain("p.Till.add");
    }

    @Test
    void aRunThatLookedForNoRacesOrEndedNoTestDropsNothing() throws Exception {
        String text = added("", race(SUM, "p.Till.add", "p.ATest.a"));

        assertThat(pruned(text, ProjectClasses.NONE, new TestsRun(false, true, List.of("p.ATest.a"))))
                .isEqualTo(text);
        assertThat(pruned(OLD_LINE, ProjectClasses.NONE, ran())).contains(OLD_LINE);
    }

    @Test
    void aRuleStaysIfAnotherPairOfItsFindingIsSetAsideInAnotherWay() throws Exception {
        Entry real = race(SUM, "p.Till.add", "p.ATest.a");
        Entry expected = race(SUM, "p.Till.clear", "p.ATest.a").with(new Entry.Suppression(Entry.By.ASSERTION, "", ""));
        String text = added("", real);

        Entry accepted = real.with(new Entry.Suppression(Entry.By.FILE, "", ""));
        assertThat(pruned(text, ProjectClasses.NONE, ran("p.ATest.a"), expected, accepted))
                .isEqualTo(text);
    }

    @Test
    void anOldRuleStaysWideAndIsPrunedOnlyOnceItKnowsItsTests() throws Exception {
        assertThat(pruned(OLD_LINE, ProjectClasses.NONE, ran("p.ATest.a"))).contains(OLD_LINE);

        String text = added(OLD_LINE, race(SUM, "p.Till.add", "p.ATest.a"));

        assertThat(text).contains(OLD_LINE + " # tests: p.ATest.a").doesNotContain("methods=");
        assertThat(hasRules(pruned(text, ProjectClasses.NONE, ran("p.ATest.a"))))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "p.Till.sum,  p.Till.add,           p.BTest.b,         false",
        "p.Till.sum,  p.Till.lambda$add$5,  p.BTest.b[2],      false",
        "p.Till.sum,  p.Till.add,           p.BTest.inherited, false",
        "p.Till.sum,  p.Till.add,           p.BTest.a story,   false",
        "p.Till.sum,  p.Till$$Proxy$$1.add, p.BTest.b,         false",
        "lib.Map.size, lib.Map.put,         other.CTest.c,     false",
        "p.Till.gone, p.Till.add,           p.BTest.b,         true",
        "p.Till.sum,  p.Till.gone,          p.BTest.b,         true",
        "p.Till.sum,  p.Gone.add,           p.BTest.b,         true",
        "p.Till.sum,  p.Till.add,           p.BTest.gone,      true",
        "p.Till.sum,  p.Till.add,           p.GoneTest.b,      true"
    })
    void theClassesTellWhatIsGone(String field, String method, String test, boolean gone) throws Exception {
        String text = added("", race(field, method, test));
        ProjectClasses classes = ProjectClasses.on(List.of(mainClasses() + File.pathSeparator + testClasses()));

        assertThat(hasRules(pruned(text, classes, ran("p.ATest.a")))).isEqualTo(!gone);
        assertThat(pruned(text, ProjectClasses.NONE, ran("p.ATest.a"))).isEqualTo(text);
    }

    @Test
    void noTestIsGoneIfTheTestsClassesWereLeftOut() throws Exception {
        String text = added("", race(SUM, "p.Till.add", "p.BTest.b"));

        assertThat(pruned(text, ProjectClasses.on(List.of(mainClasses())), ran("p.ATest.a")))
                .isEqualTo(text);
    }

    @Test
    void classesThatCannotBeReadAreRefused() throws IOException {
        Path damaged = Files.writeString(folder.resolve("Till.class"), "no class");

        assertThatThrownBy(() -> ProjectClasses.on(List.of(folder.toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Till.class is damaged");
        assertThatThrownBy(() -> ProjectClasses.on(List.of(damaged.toString())))
                .hasMessageContaining("no folder or jar");
        assertThatThrownBy(
                        () -> ProjectClasses.on(List.of(folder.resolve("none").toString())))
                .hasMessageContaining("no such file");
    }

    @Test
    void noNameBreaksALineOrAddsARule() throws Exception {
        String odd = "a, b=\"c\" # tests: x\n* subject=*\u2028" + "\u00e9".repeat(20_000);
        String[] tests =
                IntStream.range(0, 50).mapToObj(i -> "p.ATest." + i + odd).toArray(String[]::new);
        Entry entry = race("p.Till." + odd, "p.Till." + odd, tests);

        String text = added("", entry);

        assertThat(text.lines()).hasSize(2);
        assertThat(new RuleSet(RuleParser.parse(text, "f")).match(entry.finding()))
                .isNotNull();
        assertThat(pruned(text, ProjectClasses.NONE, ran(tests[0]))).isEqualTo(text);
        assertThat(hasRules(pruned(text, ProjectClasses.NONE, ran(tests)))).isFalse();
    }

    @Test
    void itReadsTheSameHoweverItWasSaved() throws Exception {
        String text = added("", race(SUM, "p.Till.add", "p.ATest.a", "p.BTest.b"));
        Path file = Files.writeString(
                folder.resolve("messy"),
                "\uFEFF" + text.replace(" ", "\u00A0\t").replace("\n", " \r\n"),
                UTF_16LE);

        assertThat(textOf(Baseline.in(file))).isEqualTo(text);
    }

    private String added(String text, Entry... entries) throws Exception {
        Baseline baseline = Baseline.in(Files.writeString(folder.resolve("baseline"), text));
        baseline.accept(merged(ran(), entries));
        return textOf(baseline);
    }

    private String pruned(String text, ProjectClasses classes, TestsRun run, Entry... entries) throws Exception {
        Baseline baseline = Baseline.in(Files.writeString(folder.resolve("baseline"), text));
        Merged merged = merged(run, entries);
        baseline.accept(merged);
        baseline.prune(new Pruning(merged, classes));
        return textOf(baseline);
    }

    private static boolean hasRules(String text) throws Exception {
        return !RuleParser.parse(text, "baseline").isEmpty();
    }

    private static String textOf(Baseline baseline) throws IOException {
        StringWriter text = new StringWriter();
        baseline.write(text);
        return text.toString();
    }

    private static Merged merged(TestsRun run, Entry... entries) {
        Merger merger = new Merger();
        List.of(entries).forEach(merger::add);
        merger.add(run);
        return merger.finish(new RuleSet(List.of()), false);
    }

    private static TestsRun ran(String... tests) {
        return new TestsRun(true, true, List.of(tests));
    }

    private static Entry race(String field, String method, String... tests) {
        Access write = new Access(
                new Actor("t", null), true, null, new Stack(List.of(method + "(Till.java:7)"), true), List.of());
        DataRace race = new DataRace(
                DataRace.Target.FIELD, field, write, write, List.of(method, method), DataRace.Update.PLAIN, null, null);
        return new Entry(Finding.of(race), List.of(tests), null);
    }

    private String mainClasses() throws IOException {
        return compiled("main", "Till", "java/lang/Object", "add", "lambda$add$0");
    }

    private String testClasses() throws IOException {
        compiled("test", "Base", "java/lang/Object", "inherited");
        compiled("test", "ATest", "java/lang/Object", "a");
        return compiled("test", "BTest", "p/Base", "b");
    }

    /** Writes a class of the package {@code p} that has the field {@code sum}, and returns its class folder. */
    private String compiled(String root, String name, String superclass, String... methods) throws IOException {
        ClassWriter type = new ClassWriter(0);
        type.visit(Opcodes.V17, Opcodes.ACC_ABSTRACT, "p/" + name, null, superclass, null);
        type.visitField(0, "sum", "I", null, null);
        for (String method : methods) {
            type.visitMethod(Opcodes.ACC_ABSTRACT, method, "()V", null, null);
        }
        Files.write(Files.createDirectories(folder.resolve(root + "/p")).resolve(name + ".class"), type.toByteArray());
        return folder.resolve(root).toString();
    }
}
