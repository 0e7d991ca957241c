package dev.snag.core.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Remark;
import dev.snag.core.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KindsTest {
    @Test
    void theSchemaNamesEveryKind() throws IOException {
        String schema = Files.readString(Path.of("../../docs/report.schema.json"));

        assertThat(schema)
                .contains(
                        Kinds.KNOWN.stream().map(kind -> Words.quoted(kind.key)).toList());
    }

    @Test
    void kindsOfALaterReleaseComeLastByKey() {
        Stream<FindingKind> kinds =
                Stream.of("zeal", "stall", "apathy", "data-race").map(Kinds::reportedAs);

        assertThat(kinds.sorted(Kinds.ORDER).map(kind -> kind.key))
                .containsExactly("data-race", "stall", "apathy", "zeal");
    }

    @Test
    void aFieldHasOneIdAndAnArrayOneForEachPairOfMethods() {
        assertThat(Samples.race("Till.sum", "Till.add", "Till.show").id())
                .isEqualTo(Samples.race("Till.sum", "Till.clear", "Till.print").id());
        assertThat(Samples.race(DataRace.Target.ARRAY, "int[]", "Till.add", "Till.show", null)
                        .id())
                .isEqualTo(Samples.race(DataRace.Target.ARRAY, "int[]", "Till.show", "Till.add", null)
                        .id())
                .isNotEqualTo(Samples.race(DataRace.Target.ARRAY, "int[]", "Till.add", "Till.print", null)
                        .id());
    }

    @Test
    void theNumbersOfLikeNamedLocksAreNoPartOfADeadlocksId() {
        assertThat(Samples.deadlock("Account#1", "Account#2", "Bank.move").id())
                .isEqualTo(
                        Samples.deadlock("Account#2", "Account#3", "Bank.move").id());
    }

    @Test
    void aConfirmedInversionKeepsItsIdAndItsRemarks() {
        Finding seen =
                Samples.inversion("Till.drawer", "Till.journal", "Till.sell").withRemark(new Remark.Unfollowed("Big"));

        Finding confirmed = Inversion.confirm(seen);

        assertThat(seen.summary()).contains("opposite orders. This run got through");
        assertThat(confirmed.summary())
                .contains("opposite orders. Confirmed: a schedule")
                .endsWith("such as Big.")
                .doesNotContain("got through");
        assertThat(confirmed.id()).isEqualTo(seen.id());
    }
}
