package dev.snag.core.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.race.Race;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaceFindingsTest {
    private static final Site SITE = new Site(new WovenClass(null, "Account", null, Role.APPLICATION), "deposit", 1);
    private static final LockNames NAMES = new LockNames(() -> new Class<?>[0]);

    @Test
    void ofSeveralLocksTheInnermostInReachIsSuggested() {
        Race race = new Race(
                Race.Target.FIELD,
                "Account.balance",
                holding(),
                holding("Bank.class", "Account.class", "Audit"),
                false,
                null,
                new WeakReference<>(null));

        assertThat(RaceFindings.of(race, NAMES).advice()).endsWith("Take Account.class on both sides.");
    }

    @ParameterizedTest
    @CsvSource({"FIELD, true", "STATIC_FIELD, true", "ARRAY, false", "OBJECT, false"})
    void theRuntimeSaysWhatIsAFieldWhateverItsSpelling(Race.Target target, boolean isField) {
        Race race = new Race(target, "javax.swing.Timer", holding(), holding(), false, null, new WeakReference<>(null));

        assertThat(RaceFindings.of(race, NAMES).facts().field().isPresent()).isEqualTo(isField);
    }

    private static Race.Access holding(String... monitors) {
        List<HeldLock> locks = Stream.of(monitors)
                .map(type -> new HeldLock(new LockLabel(type, null, false), false))
                .toList();
        return new Race.Access(null, true, SITE, Trace.UNKNOWN, locks, null, null);
    }
}
