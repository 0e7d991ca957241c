package dev.snag.core.suppress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Deadlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleSetTest {
    private static final Finding DEADLOCK = Finding.of(new Deadlock(
                    "Till.drawer, Till.journal",
                    List.of(new Edge(
                            new Actor("t", new Actor.Origin("main", stack("shop.Starter.go(Starter.java:1)"))),
                            List.of(new Claim(
                                    "Till.drawer", Use.EXCLUSIVE, stack("app/m@1/shop.Till.sell(Till.java:3)"))),
                            new Claim(
                                    "Till.journal",
                                    Use.EXCLUSIVE,
                                    stack("shop.Till.log(Till.java:9)", "shop.Main.main(Main.java)")))),
                    List.of(),
                    List.of()))
            .withIds("deadlock-0123456789ab-2", "deadlock-ba9876543210-2");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id=deadlock-0123456789ab | true",
                "id=deadlock-0123456789ab-2 | true",
                "id=deadlock-0123456789ab-3 | false",
                "id=deadlock-ba9876543210 | true",
                "id=deadlock-ba9876543210-2 | true",
                "deadlock subject=Till.drawer, Till.journal | true",
                "deadlock subject=*journal | true",
                "deadlock subject=Till.drawer | false",
                "lock-order subject=* | false",
                "* frame=shop.Till.sell | true",
                "* frame=shop.Main | true",
                "* frame=shop.Starter.* | false",
                "deadlock subject=Till.* frame=shop.*.main | true",
                "deadlock subject=Till.* frame=vendor.* | false"
            })
    void aRuleMatchesByAllOfItsConditions(String rule, boolean matches) throws StartupException {
        RuleSet rules = new RuleSet(RuleParser.parse(rule, "f"));

        assertThat(rules.match(DEADLOCK) != null).isEqualTo(matches);
        assertThat(rules.unused()).hasSize(matches ? 0 : 1);
    }

    @Test
    void onlyTheFirstRuleThatMatchesIsUsed() throws StartupException {
        RuleSet rules = new RuleSet(RuleParser.parse("deadlock subject=T* # known\n* subject=*", "f"));

        assertThat(rules.match(DEADLOCK))
                .isEqualTo(new Entry.Suppression(Entry.By.FILE, "deadlock subject=T*", "known"));
        assertThat(rules.unused()).containsExactly(new UnusedRule("* subject=*", "f:2"));
    }

    @Test
    void everyBuiltInRuleHasAReason() throws IOException, StartupException {
        String text = Files.readString(Path.of("src/main/resources/dev/snag/core/suppress/built-in.txt"));

        assertThat(RuleParser.parse(text, "built-in"))
                .isNotEmpty()
                .allSatisfy(rule -> assertThat(rule.reason()).isNotBlank());
    }

    private static Stack stack(String... frames) {
        return new Stack(List.of(frames), true);
    }
}
