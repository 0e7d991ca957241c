package dev.snag.core.suppress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.snag.core.base.StartupException;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Deadlock;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.kinds.Livelock;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleParserTest {
    private static final Path SAMPLE = Path.of("src/test/resources/suppressions-v1.txt");

    @TempDir
    Path folder;

    @Test
    void readsTheFirstReleasesFormat() throws StartupException {
        assertThat(RuleParser.read(SAMPLE))
                .extracting(Rule::id, Rule::kind, Rule::subject, Rule::frame, Rule::reason)
                .containsExactly(
                        tuple(null, DataRace.KIND, "shop.Stats.*", null, "Only statistics, so a lost update is fine."),
                        tuple(null, DataRace.KIND, "int[]", "shop.Histogram.add", "one bucket per thread"),
                        tuple(null, Inversion.KIND, "Account#1, Account#2", null, ""),
                        tuple(null, Deadlock.KIND, null, "shop.Till", ""),
                        tuple(null, Livelock.KIND, "Fork, Spoon", null, ""),
                        tuple(null, null, null, "vendor.*", ""),
                        tuple("data-race-76dfdaa94322", null, null, null, ""),
                        tuple("deadlock-6383f77b6662-2", null, null, null, ""),
                        tuple("lock-order-f49702e81195", null, null, null, "pasted"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aFileReadsTheSameHoweverItWasSaved(String charset) throws IOException, StartupException {
        String clean = Files.readString(SAMPLE);
        String messy = "\uFEFF" + clean.replace(" ", " \t\u00A0").replace("\n", " \r\n  ");
        Path file = Files.writeString(folder.resolve("rules"), messy, Charset.forName(charset));

        assertThat(RuleParser.read(file)).isEqualTo(RuleParser.parse(clean, file.toString()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "dedlock subject=x | 'dedlock' is not a kind. Did you mean 'deadlock'?",
                "subject=x | 'subject=x' is not a kind. A rule starts with",
                "data-race | the kind must be followed by subject=GLOB",
                "data-race shop.Stats.hits | the kind must be followed by subject=GLOB",
                "data-race subjct=x | 'subjct' is not a condition. Did you mean 'subject'?",
                "data-race subject= frame=x | 'subject' has no value",
                "data-race frame=x frame=y | 'frame' is given twice",
                "data-race frame=a.B.c(B.java:7) | a frame is a class and method",
                "id=data-race-12 | 'data-race-12' is not a finding's id"
            })
    void aBadLineIsRefusedWithItsPlaceAndCause(String line, String cause) {
        assertThatThrownBy(() -> RuleParser.parse("# first\n\n" + line, "rules.txt"))
                .hasMessageStartingWith("bad suppression at rules.txt:3: " + cause);
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> RuleParser.parse("x".repeat(10_001), "f"))
                .hasMessageContaining("f:1: the line is longer");
    }

    @Test
    void anyLineIsEitherARuleWithAConditionOrRefused() {
        List<String> parts = List.of(
                "data-race", "*", "id", "=", ":", " ", " ", "#", "\"", " subject=", " frame=", "x", "-0123456789ab");
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 20_000; i++) {
            StringBuilder line = new StringBuilder();
            random.ints(1 + random.nextInt(7), 0, parts.size()).forEach(part -> line.append(parts.get(part)));
            try {
                for (Rule rule : RuleParser.parse(line.toString(), "f")) {
                    assertThat(rule.id() != null || rule.subject() != null || rule.frame() != null)
                            .as("%s", line)
                            .isTrue();
                    accepted++;
                }
            } catch (StartupException refusal) {
                assertThat(refusal).hasMessageStartingWith("bad suppression at f:1: ");
            }
        }
        assertThat(accepted).isGreaterThan(100);
    }
}
