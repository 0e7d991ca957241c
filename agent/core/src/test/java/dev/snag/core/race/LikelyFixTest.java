package dev.snag.core.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Finding;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.race.Race;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelyFixTest {
    private static final Race FIELD = race(Race.Target.FIELD, "Account.balance");
    private static final String READ_LOCK = "Cache.lock" + LikelyFix.READ_MODE;

    @ParameterizedTest
    @CsvSource({
        "FIELD, Account.balance, 'make the field volatile (atomic, if an update depends on its value)'",
        "ARRAY, int[], give each thread its own elements",
        "OBJECT, java.util.HashMap, use a concurrent map",
        "OBJECT, java.util.ArrayList, use a concurrent collection",
        "OBJECT, java.util.HashSet, use a concurrent collection",
        "OBJECT, java.util.ArrayDeque, use a concurrent collection",
        "OBJECT, java.util.BitSet, give each thread its own BitSet",
        "OBJECT, java.text.SimpleDateFormat, give each thread its own SimpleDateFormat"
    })
    void withNoLocksTheFixSuitsTheSubject(Race.Target target, String subject, String fix) {
        assertThat(adviceOn(race(target, subject), write(), read()))
                .isEqualTo("neither side holds a lock. Guard both with one, or " + fix + ".");
    }

    @Test
    void aLockOnOneSideIsTheOneToTake() {
        assertThat(adviceOn(FIELD, write("Account.lock"), read()))
                .isEqualTo("the write holds Account.lock, the read holds nothing. Take Account.lock on both sides.");
    }

    @Test
    void ofSeveralLocksTheInnermostIsSuggested() {
        assertThat(adviceOn(FIELD, write(), write("Bank", "Account")))
                .isEqualTo("the earlier write holds nothing, the later write holds Bank and Account."
                        + " Take Account on both sides.");
    }

    @Test
    void aLockThatIsOutOfReachIsNotSuggested() {
        assertThat(LikelyFix.of(FIELD, write(), write("Account", "Audit.lock"), lock -> lock == 0))
                .endsWith("Take Account on both sides.");
        assertThat(LikelyFix.of(FIELD, write(), write("Audit.lock"), lock -> false))
                .doesNotContain("Audit.lock");
    }

    @Test
    void differentLocksAreContrasted() {
        assertThat(adviceOn(FIELD, read("Bank"), write("Account")))
                .isEqualTo("the read holds Bank, the write holds Account. Guard both with the same lock.");
    }

    @Test
    void locksOfOneNameAreDifferentInstances() {
        assertThat(adviceOn(FIELD, write("Account"), read("Account")))
                .isEqualTo("each side holds a different Account. Guard both with the same one.");
        assertThat(adviceOn(race(Race.Target.STATIC_FIELD, "Account.count"), write("Account"), read("Account")))
                .endsWith(": a static field needs a static lock.");
    }

    @Test
    void aWriteUnderAReadLockNeedsTheWriteLock() {
        assertThat(adviceOn(FIELD, write(READ_LOCK), read(READ_LOCK)))
                .isEqualTo("both sides hold Cache.lock only for reading. Take its write lock to write.");
    }

    @Test
    void nothingIsClaimedAboutUnknownLocks() {
        assertThat(adviceOn(FIELD, access(true, null), read("Account")))
                .startsWith("guard both accesses with one lock, or make the field volatile");
    }

    @Test
    void aLazyCacheIsExplained() {
        assertThat(adviceOn(new Race(Race.Target.FIELD, "Key.hash", null, null, true, null), write(), read()))
                .endsWith("at worst it is computed twice.");
    }

    private static Race race(Race.Target target, String subject) {
        Site site = new Site(new WovenClass(null, "Account", null, Role.APPLICATION), "deposit", 1);
        Race.Access access = new Race.Access(null, true, site, Trace.UNKNOWN, List.of(), null, null);
        return new Race(target, subject, access, access, false, null);
    }

    private static String adviceOn(Race race, Finding.Access earlier, Finding.Access later) {
        return LikelyFix.of(race, earlier, later, lock -> true);
    }

    private static Finding.Access write(String... locks) {
        return access(true, List.of(locks));
    }

    private static Finding.Access read(String... locks) {
        return access(false, List.of(locks));
    }

    private static Finding.Access access(boolean write, List<String> locks) {
        return new Finding.Access(Finding.Actor.of(null), write, null, Trace.UNKNOWN, locks);
    }
}
