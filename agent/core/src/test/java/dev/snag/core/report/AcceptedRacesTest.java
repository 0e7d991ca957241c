package dev.snag.core.report;

import static dev.snag.core.kinds.Samples.race;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Samples;
import dev.snag.core.options.OptionParser;
import dev.snag.core.suppress.RuleParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How far a rule with an id reaches. */
class AcceptedRacesTest {
    private static final String SUM =
            "id=" + race("Till.sum", "Till.add", "Till.show").id();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "Till.sum,   Till.show,         Till.add,   true",
        "Till.sum,   Till.add,          Till.add,   true",
        "Till.sum,   Till.clear,        Till.show,  true",
        "Till.sum,   Till.lambda$pay$7, Till.add,   true",
        "Till.sum,   Till.refund,       Till.add,   false",
        "Till.sum,   Till.add,          Till.audit, false",
        "Till.count, Till.add,          Till.show,  false"
    })
    void theLinesForAFieldAcceptRacesAmongTheirMethodsOnly(String field, String writer, String reader, boolean accepted)
            throws Exception {
        Reporter reporter =
                withRules(SUM + " methods=Till.add,Till.show", SUM + " methods = Till.clear, Till.lambda$pay$N");

        reporter.addQuietly(race("Till.sum", "Till.add", "Till.show"));
        reporter.addQuietly(race(field, writer, reader));
        reporter.addQuietly(race("Till.sum", "Till.add", "Till.show"));

        assertThat(reporter.hasErrors()).isEqualTo(!accepted);
    }

    @Test
    void aRuleWithoutMethodsIsForTheWholeField() throws Exception {
        Reporter reporter = withRules(SUM + " methods=Till.add", SUM);

        reporter.addQuietly(race("Till.sum", "Till.refund", "Till.audit"));

        assertThat(reporter.entries()).singleElement().matches(entry -> !entry.isError());
    }

    @Test
    void twoLambdasOfOneMethodStayTwoFindingsAndAFormerIdNamesOnlyItsOwn() throws Exception {
        Finding first = onList("Till.lambda$pay$0");
        Finding second = onList("Till.lambda$pay$1");
        Reporter reporter = withRules("id=" + first.formerId());

        List.of(first, second, first, second).forEach(reporter::addQuietly);

        assertThat(reporter.entries())
                .extracting(entry -> entry.finding().id())
                .containsExactly(first.id(), first.id() + "-2");
        assertThat(reporter.entries()).extracting(Entry::isError).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id=data-race-0123456789ab methods=             | is not a class and method",
                "id=data-race-0123456789ab methods=add          | is not a class and method",
                "id=data-race-0123456789ab methods=Till.*       | is not a class and method",
                "id=data-race-0123456789ab methods=Till.a Till.b | is not a class and method",
                "id=deadlock-0123456789ab methods=Till.add      | only the id of a data race"
            })
    void badMethodsAreRefused(String line, String message) {
        assertThatThrownBy(() -> RuleParser.parse(line, "rules")).hasMessageContainingAll("rules:1", message);
    }

    private static Finding onList(String method) {
        return Samples.race(DataRace.Target.OBJECT, "java.util.ArrayList", method, method, null);
    }

    private Reporter withRules(String... rules) throws IOException, StartupException {
        Path file = Files.write(folder.resolve("rules.txt"), List.of(rules));
        return new Reporter(
                new Coverage(),
                null,
                OptionParser.parse("builtInSuppressions=off,suppressions=" + file, new Properties()),
                null);
    }
}
