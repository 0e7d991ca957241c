package dev.snag.core.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Stack;
import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelyFixTest {
    private static final String FIELD = "Account.balance";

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
    void withNoLocksTheFixSuitsTheSubject(DataRace.Target target, String subject, String fix) {
        assertThat(adviceOn(target, subject, write(), read()))
                .isEqualTo("neither side holds a lock. Guard both with one, or " + fix + ".");
    }

    @Test
    void aLockOnOneSideIsTheOneToTake() {
        assertThat(adviceOn(write("Account.lock"), read(), "Account.lock"))
                .isEqualTo("the write holds Account.lock, the read holds nothing. Take Account.lock on both sides.");
    }

    @Test
    void allLocksOfASideAreNamed() {
        assertThat(adviceOn(write(), write("Bank", "Account"), "Account"))
                .isEqualTo("the earlier write holds nothing, the later write holds Bank and Account."
                        + " Take Account on both sides.");
    }

    @Test
    void aLockThatIsOutOfReachIsNotSuggested() {
        assertThat(adviceOn(write(), write("Account", "Audit.lock"), "Account"))
                .endsWith("Take Account on both sides.");
        assertThat(adviceOn(write(), write("Audit.lock"), null)).doesNotContain("Audit.lock");
    }

    @Test
    void differentLocksAreContrasted() {
        assertThat(adviceOn(read("Bank"), write("Account"), null))
                .isEqualTo("the read holds Bank, the write holds Account. Guard both with the same lock.");
    }

    @Test
    void locksOfOneNameAreDifferentInstances() {
        assertThat(adviceOn(write("Account"), read("Account"), null))
                .isEqualTo("each side holds a different Account. Guard both with the same one.");
        assertThat(adviceOn(DataRace.Target.STATIC_FIELD, "Account.count", write("Account"), read("Account")))
                .endsWith(": a static field needs a static lock.");
    }

    @Test
    void aWriteUnderAReadLockNeedsTheWriteLock() {
        List<Access.Lock> readLock = List.of(new Access.Lock("Cache.lock", true, false, false));
        assertThat(adviceOn(access(true, readLock), access(false, readLock), null))
                .isEqualTo("both sides hold Cache.lock only for reading. Take its write lock to write.");
    }

    @Test
    void nothingIsClaimedAboutUnknownLocks() {
        assertThat(adviceOn(access(true, null), read("Account"), null))
                .startsWith("guard both accesses with one lock, or make the field volatile");
    }

    @Test
    void aLazyCacheIsExplained() {
        assertThat(adviceOn(DataRace.Target.FIELD, "Key.hash", write(), read(), null, new DataRace.LazyCache()))
                .endsWith("at worst it is computed twice.");
    }

    private static String adviceOn(DataRace.Target target, String subject, Access earlier, Access later) {
        return adviceOn(target, subject, earlier, later, null, null);
    }

    private static String adviceOn(Access earlier, Access later, String reachable) {
        return adviceOn(
                DataRace.Target.FIELD,
                FIELD,
                earlier,
                later,
                reachable == null ? null : Access.Lock.named(reachable),
                null);
    }

    private static String adviceOn(
            DataRace.Target target,
            String subject,
            Access earlier,
            Access later,
            Access.Lock reachable,
            DataRace.Excuse excuse) {
        return new DataRace(target, subject, earlier, later, List.of(), DataRace.Update.PLAIN, reachable, excuse)
                .advice();
    }

    private static Access write(String... locks) {
        return access(true, Stream.of(locks).map(Access.Lock::named).toList());
    }

    private static Access read(String... locks) {
        return access(false, Stream.of(locks).map(Access.Lock::named).toList());
    }

    private static Access access(boolean write, List<Access.Lock> locks) {
        return new Access(Actor.of(null), write, null, Stack.of(Trace.UNKNOWN), locks);
    }
}
