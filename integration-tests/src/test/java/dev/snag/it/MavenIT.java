package dev.snag.it;

import static dev.snag.it.SampleBuild.PASSED;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test hooks, in a real Maven build of the projects in {@code samples}. */
@LongTest
class MavenIT {
    private static final String RACE = "snag: data race on shop.Counter.value";
    private static final String DEADLOCK = "snag: deadlock on Till.drawer, Till.journal";
    private static final String INVERSION = "snag: lock-order inversion on Till.drawer, Till.journal";

    @TempDir
    static Path folder;

    private static SampleBuild build;

    @BeforeAll
    static void build() throws IOException {
        build = SampleBuild.in(folder);
    }

    @Test
    void aBugFailsEveryJupiterTestThatHitsItAndNoOther() throws Exception {
        assertThat(build.result("jupiter")).isEqualTo("FAILURE");
        assertThat(build.outcomes("jupiter"))
                .containsOnly(
                        entry("RacesTest.races", RACE),
                        entry("RacesTest.racesAgain", RACE),
                        entry("RacesTest.racesAndFails", RACE),
                        entry("RacesTest.isClean", PASSED),
                        entry("RacesTest.hasNote", PASSED),
                        entry("RacesTest.inverts", INVERSION),
                        entry("RacesTest.invertsAgain", INVERSION),
                        entry("RacesTest.withArgument(String)[1]", PASSED),
                        entry("RacesTest.withArgument(String)[2]", RACE),
                        entry("RacesTest.dynamic()[1]", RACE),
                        entry("RacesTest.dynamic()[2]", PASSED),
                        entry("DeadlocksTest.a_deadlocksHere", DEADLOCK),
                        entry("DeadlocksTest.b_deadlocksElsewhere", DEADLOCK),
                        entry("DeadlocksTest.c_runsAfterwards", PASSED),
                        entry("SharedThreadsTest.a_sells", PASSED),
                        entry("SharedThreadsTest.b_audits", INVERSION),
                        entry("SharedThreadsTest.c_startsWorkers", PASSED),
                        entry("SharedThreadsTest.d_racesOnThem", RACE),
                        entry("SetUpTest.isInnocent", PASSED),
                        entry("SetUpTest.executionError", RACE),
                        entry("AssertionsTest.expectsRace", PASSED),
                        entry("AssertionsTest.expectsInversion", PASSED),
                        entry("AssertionsTest.expectsDeadlock", PASSED),
                        entry("AssertionsTest.racesAfterTheBlock", RACE));
    }

    @Test
    void aFailureHasTheWholeExplanationAndKeepsTheTestsOwn() throws Exception {
        assertThat(build.failure("jupiter", "RacesTest.racesAndFails"))
                .contains("Earlier write", "Later read", "at shop.Counter.increment(Counter.java:", "Likely fix:")
                .containsPattern("Caused by: .*expected: <1> but was: <2>");
    }

    @Test
    void aNoteIsAJupiterReportEntry() {
        assertThat(build.log()).contains("hasNote() published {snag=snag: note: data race on shop.Product.hash");
    }

    @Test
    void anInversionAcrossTwoTestsNamesBoth() throws Exception {
        assertThat(build.failure("jupiter", "SharedThreadsTest.b_audits"))
                .contains(
                        "working for shop.SharedThreadsTest.a_sells.", "working for shop.SharedThreadsTest.b_audits.");
    }

    @Test
    void eachForkReportsItsTestsButNotTheirArguments() throws IOException {
        List<Report> reports = reportsOf("jupiter");
        assertThat(reports).hasSizeGreaterThan(1);
        assertThat(reports.toString())
                .contains("shop.RacesTest.withArgument[2]")
                .doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel", "junit4", "testng"})
    void blameFollowsThreadsAndTasksOfTestsThatRunSideBySide(String module) throws Exception {
        assertThat(build.result(module)).isEqualTo("FAILURE");
        assertThat(build.outcomes(module))
                .contains(
                        entry("SideBySideTest.racesOnPool", RACE),
                        entry("SideBySideTest.racesOnThreads", RACE),
                        entry("SideBySideTest.isCleanOnPool", PASSED));
    }

    @Test
    void blameFollowsForkJoinAndScheduledTasks() throws Exception {
        assertThat(build.outcomes("parallel"))
                .hasSize(5)
                .contains(entry("SideBySideTest.racesOnForkJoin", RACE), entry("SideBySideTest.racesOnTimer", RACE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"junit4", "testng"})
    void aDeadlockFailsATestAndANoteIsOnlyPublished(String module) throws Exception {
        assertThat(build.outcomes(module))
                .contains(entry("DeadlocksTest.deadlocks", DEADLOCK), entry("DeadlocksTest.hasNote", PASSED));
        assertThat(build.surefireXml(module)).contains("snag: note: data race on shop.Product.hash");
    }

    @Test
    void oldTestCasesAndTestNgSetUpAreCovered() throws Exception {
        assertThat(build.outcomes("junit4"))
                .contains(entry("OldTest.testRaces", RACE), entry("OldTest.testIsClean", PASSED));
        assertThat(build.outcomes("testng")).contains(entry("SetUpTest.answersForItsSetUp", RACE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jupiter", "parallel", "junit4", "testng", "by-class", "coverage"})
    void theFrameworksThemselvesGiveNoFindingAndNoGap(String module) throws IOException {
        assertThat(reportsOf(module)).isNotEmpty().allSatisfy(report -> {
            assertThat(report.findings())
                    .extracting(Finding::subject)
                    .allMatch(name -> name.matches("(shop|Till)\\..*"));
            assertThat(report.skipped()).isEmpty();
            assertThat(report.limitsHit()).isEmpty();
        });
    }

    @Test
    void anAnnotationOrRuleWatchesItsClassAlone() throws Exception {
        assertThat(build.outcomes("by-class"))
                .containsOnly(
                        entry("JupiterTest.races", RACE),
                        entry("JupiterTest.isClean", PASSED),
                        entry("JUnit4Test.races", RACE),
                        entry("JUnit4Test.isClean", PASSED),
                        entry("TestNgTest.races", RACE),
                        entry("TestNgTest.isClean", PASSED),
                        entry("UnwatchedTest.races", PASSED));
    }

    @Test
    void withoutTheAgentEveryHookFailsWithTheLineToAdd() throws Exception {
        Map<String, String> outcomes = build.outcomes("no-agent");
        assertThat(outcomes.remove("UnwatchedTest.races")).isEqualTo(PASSED);
        assertThat(outcomes.keySet().toString()).contains("JupiterTest", "JUnit4Test.isClean", "TestNgTest.isClean");
        for (String test : outcomes.keySet()) {
            assertThat(build.failure("no-agent", test))
                    .containsPattern("-javaagent:.*snag-[^/]*\\.jar=onDeadlock=throw");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"JupiterTest", "JUnit4Test", "TestNgTest"})
    void aStuckTestIsAbandonedAndTheNextRuns(String testClass) throws Exception {
        assertThat(build.outcomes("abandon"))
                .contains(entry(testClass + ".a_deadlocks", DEADLOCK), entry(testClass + ".b_sharesOneThread", PASSED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"JupiterTest", "JUnit4Test", "TestNgTest"})
    void aStallThatLastsFailsItsTestAndTheNextRuns(String testClass) throws Exception {
        assertThat(build.failure("stalls", testClass + ".a_stalls"))
                .contains("stall on CountDownLatch", "IllegalStateException at lookUpPrice(", "option stallTestSeconds")
                .doesNotContain("secret");
        assertThat(build.outcomes("stalls")).containsEntry(testClass + ".b_runsAfterwards", PASSED);
    }

    @Test
    void everythingAsleepIsJudgedByTheTestsOwnThreads() throws Exception {
        assertThat(build.failure("stalls", "JupiterTest.c_waitsForAMessageThatNobodySends"))
                .contains("is asleep", "SynchronousQueue");
        assertThat(build.failure("stalls", "JupiterTest.g_waitsForASignalThatNobodyGives"))
                .contains("Every thread of the test is asleep");
        assertThat(build.outcomes("stalls")).containsEntry("JupiterTest.e_waitsLongForATimer", PASSED);
    }

    @Test
    void aTestThatTimesOutShowsWhatItWaitedFor() throws IOException {
        assertThat(reportsOf("stalls").get(0).json().path("waiting").toString())
                .contains("when a test was interrupted", "JupiterTest.d_timesOut");
    }

    @Test
    void aTestThatCannotBeFreedIsNamedBeforeTheHalt() throws IOException {
        assertThat(build.result("halt")).isEqualTo("FAILURE");
        assertThat(build.log())
                .contains("snag: error: shop.StuckTest.b_isStuck is stuck for good")
                .doesNotContain("a_isInterrupted is stuck");
        assertThat(reportsOf("halt").get(0).findings("deadlock")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stray", "stray-junit4"})
    void whatBelongsToNoTestFailsTheRun(String module) throws Exception {
        assertThat(build.result(module)).isEqualTo("FAILURE");
        assertThat(build.outcomes(module))
                .contains(entry("LeakTest.a_leavesThreadBehind", PASSED), entry("LeakTest.b_isInnocent", PASSED));
        assertThat(build.log())
                .contains(module.equals("stray") ? "snag: found outside any running test" : "belongs to no test");
    }

    @Test
    void knownAndForeignRacesLeaveTheSuiteGreen() throws Exception {
        assertThat(build.result("adoption")).isEqualTo("SUCCESS");
        assertThat(build.outcomes("adoption").values()).containsExactly(PASSED, PASSED, PASSED);
        Report report = reportsOf("adoption").get(0);
        assertThat(report.findings()).extracting(Finding::subject).containsExactly("vendor.VendorStats.calls");
        assertThat(report.suppressed())
                .extracting(finding -> finding.json().at("/suppression/reason").asString())
                .containsExactlyInAnyOrder("To be replaced by an atomic counter.", "an estimate is enough");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jacoco-first", "snag-first"})
    void coverageIsUnchangedAndMocksWork(String order) throws Exception {
        Path target = build.target("coverage");
        assertThat(Files.readString(target.resolve(order + "/jacoco.csv")))
                .containsPattern("shop,Counter,\\d+,[1-9]")
                .isEqualTo(Files.readString(target.resolve("without-snag/jacoco.csv")));
        assertThat(build.outcomes("coverage", order.equals("snag-first") ? order : "surefire-reports"))
                .containsOnly(
                        entry("CoveredTest.races", RACE),
                        entry("CoveredTest.racesAfterMocking", RACE),
                        entry("CoveredTest.isClean", PASSED),
                        entry("CoveredTest.sharesMockOfFinalClass", PASSED),
                        entry("CoveredTest.spies", PASSED));
    }

    @Test
    void everyMavenRecipeIsPartOfASample() throws IOException {
        List<String> poms = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SampleBuild.SOURCES)) {
            for (Path pom : files.filter(file -> file.endsWith("pom.xml")).toList()) {
                poms.add(withoutIndent(Files.readString(pom)));
            }
        }
        Stream<String> recipes = Pattern.compile("(?s)```xml\n(.*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs/recipes.md")))
                .results()
                .map(block -> withoutIndent(block.group(1)));

        assertThat(recipes)
                .hasSizeGreaterThan(4)
                .allSatisfy(recipe -> assertThat(poms).as(recipe).anyMatch(pom -> pom.contains(recipe)));
    }

    private static String withoutIndent(String xml) {
        return xml.replaceAll("(?m)^ +", "");
    }

    private static List<Report> reportsOf(String module) throws IOException {
        try (Stream<Path> files = Files.list(build.target(module).resolve("snag"))) {
            return files.map(Report::read).toList();
        }
    }
}
