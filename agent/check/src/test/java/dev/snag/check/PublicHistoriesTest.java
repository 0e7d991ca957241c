package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class PublicHistoriesTest {
    @Test
    void everyVerdictIsMatchedAndBorneOut() throws IOException {
        for (PublicHistory each : PublicHistory.all()) {
            BruteForce<?> oracle = new BruteForce<>(each.model(), true);
            Verdict verdict = each.check();
            if (verdict instanceof Violation violation) {
                assertThat(violation.counterExample().operations())
                        .as("%s", violation)
                        .hasSizeLessThan(30);
                assertThat(Checker.linearizability(each.model()).check(violation.counterExample()))
                        .isInstanceOf(Violation.class);
            } else {
                assertThat(oracle.isWitness(
                                ((Verdict.Witness) verdict).order(),
                                History.read(each.file()).operations()))
                        .as("%s", each.file())
                        .isTrue();
            }
        }
    }
}
