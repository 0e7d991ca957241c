package dev.snag.core.report;

import static dev.snag.core.kinds.Samples.deadlock;
import static dev.snag.core.kinds.Samples.inversion;
import static dev.snag.core.kinds.Samples.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.base.Log;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Remark;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.options.OptionParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.event.Level;

class ReporterTest {
    private static final Finding SUM = race("Till.sum", "Till.add", "Till.show");

    private final Coverage coverage = new Coverage();

    @TempDir
    Path folder;

    @BeforeEach
    void quieten() {
        Log.setLevel(Level.WARN);
    }

    @AfterEach
    void restoreTheLog() {
        Log.setLevel(Level.INFO);
    }

    @Test
    void aFieldIsNewsOnceAndGathersItsPairs() throws Exception {
        Reporter reporter = withRules();

        reporter.add(SUM);
        reporter.add(race("Till.sum", "Till.show", "Till.add"));
        reporter.add(race("Till.sum", "Till.clear", "Till.show"));

        assertThat(reporter.takeNews()).containsExactly(SUM);
        assertThat(reporter.takeNews()).isEmpty();
        assertThat(reporter.entries())
                .singleElement()
                .satisfies(entry -> assertThat(entry.triage().pairs()).hasSize(2));
    }

    @Test
    void anErrorTakesThePlaceOfANoteButNotTheReverse() throws Exception {
        Reporter reporter = withRules();
        Finding note = race(DataRace.Target.FIELD, "Till.sum", "Till.add", "Till.show", new DataRace.LazyCache());

        reporter.add(note);
        assertThat(reporter.hasErrors()).isFalse();
        reporter.add(SUM);
        reporter.add(note);

        assertThat(reporter.hasErrors()).isTrue();
        assertThat(reporter.takeNews()).containsExactly(note, SUM);
    }

    @Test
    void aRuleForAFrameDoesNotHideTheFieldsOtherPairs() throws Exception {
        Reporter reporter = withRules("data-race frame=Till.add");

        reporter.add(SUM);
        assertThat(reporter.isSuppressed(SUM.id())).isTrue();
        reporter.add(race("Till.sum", "Till.clear", "Till.show"));
        reporter.add(SUM);

        assertThat(reporter.isSuppressed(SUM.id())).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAcceptedFindingTakesItsKinAlongWhicheverComesFirst(boolean acceptedFirst) throws Exception {
        Reporter reporter = withRules("id=" + SUM.id());
        Finding kin = race("Till.count", "Till.add", "Till.show");

        reporter.add(acceptedFirst ? SUM : kin);
        reporter.add(acceptedFirst ? kin : SUM);

        assertThat(reporter.entries()).hasSize(2);
        assertThat(reporter.hasErrors()).isFalse();
    }

    @Test
    void aRaceIsANoteOnlyBehindAFlagThatIsReported() throws Exception {
        Reporter reporter = withRules();

        reporter.add(SUM, "Till.open");
        reporter.add(race("Till.open", "Till.unlock", "Till.isOpen"));
        reporter.add(race("Till.count", "Till.add", "Till.show"), "Till.open");

        assertThat(reporter.entries()).extracting(Entry::isError).containsExactly(true, true, false);
    }

    @Test
    void aRuleForADeadlockHoldsForItsInversionAndStopsNoProgram() throws Exception {
        Finding deadlock = deadlock("Till.a", "Till.b", "Till.sell");
        Reporter reporter = withRules("id=" + deadlock.id());

        assertThat(reporter.suppresses(inversion("Till.a", "Till.b", "Till.sell")))
                .isTrue();
        reporter.add(deadlock);
        assertThat(reporter.hasHang()).isFalse();
        reporter.add(deadlock("Till.a", "Till.c", "Till.audit"));
        assertThat(reporter.hasHang()).isTrue();
    }

    @Test
    void aTestFrameworksOwnInversionIsDropped() throws Exception {
        Reporter reporter = withRules();
        Finding own = inversion("Engine.a", "Engine.b", "org.junit.Engine.run");

        reporter.add(own);

        assertThat(reporter.entries()).isEmpty();
        assertThat(reporter.counts(own)).isFalse();
        assertThat(reporter.counts(inversion("Till.a", "Till.b", "Till.sell"))).isTrue();
    }

    @Test
    void skippedCodeCastsDoubtOnARaceButNotOnAHang() throws Exception {
        Reporter reporter = withRules();
        coverage.noteUnfollowed("Huge", "too large");

        reporter.add(SUM);
        reporter.add(deadlock("Till.a", "Till.b", "Till.sell"));

        assertThat(reporter.takeNews())
                .extracting(Finding::remarks)
                .containsExactly(List.of(new Remark.Unfollowed("Huge")), List.of());
    }

    @Test
    void findingsBeyondTheCapAreOwnedUpTo() throws Exception {
        Reporter reporter = withRules();

        IntStream.range(0, 10_000).forEach(i -> reporter.add(race("Till.f" + i, "Till.add", "Till.show")));
        reporter.add(race("Till.f0", "Till.add", "Till.show"));
        assertThat(coverage.summary().limitsHit()).noneMatch(limit -> limit.contains("10,000 findings"));
        reporter.add(SUM);

        assertThat(reporter.has(SUM.id())).isFalse();
        assertThat(coverage.summary().limitsHit()).anyMatch(limit -> limit.contains("10,000 findings"));
    }

    @Test
    void theFileIsThereFromTheStartAndFinalOnceClosed() throws Exception {
        ReportFile file = ReportFile.in(folder);
        Reporter reporter = new Reporter(coverage, file, OptionParser.parse(null, new Properties()), null);

        reporter.open();
        assertThat(file.path()).content().contains("\"findings\": []");
        reporter.add(SUM);
        reporter.close();
        reporter.add(race("Till.late", "Till.add", "Till.show"));
        reporter.flush();

        assertThat(file.path()).content().contains(SUM.id());
        assertThat(reporter.entries()).hasSize(1);
    }

    private Reporter withRules(String... rules) throws IOException, StartupException {
        Path file = Files.write(folder.resolve("rules.txt"), List.of(rules));
        return new Reporter(
                coverage,
                null,
                OptionParser.parse("builtInSuppressions=off,suppressions=" + file, new Properties()),
                null);
    }
}
