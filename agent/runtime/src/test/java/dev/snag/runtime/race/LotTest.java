package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.util.HashHint;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LotTest {
    private final Site site = new Site(new WovenClass(null, "Parser", null, Role.APPLICATION), "next", 1);

    /** Applications put arrays into identity maps, and Snag's own tables take the low bits. */
    @Test
    void hashesAreDistinctAndSpread() {
        Set<Integer> hashes = new HashSet<>();
        int[] buckets = new int[256];
        for (int i = 0; i < 4_096; i++) {
            Lot lot = Lot.begin(site);
            for (int member = 0; member <= i % 2 * 15; member++) {
                int hash = lot.nextHash();
                assertThat(hashes.add(hash)).isTrue();
                buckets[hash & 255]++;
            }
        }
        int even = hashes.size() / buckets.length;
        assertThat(IntStream.of(buckets)).allMatch(count -> count > even / 2 && count < even * 2);
    }

    @Test
    void aMembersHashLeadsToItsLotAlone() {
        Set<Long> words = new HashSet<>();
        for (int i = 0; i < 1_000; i++) {
            Lot lot = Lot.begin(site);
            int hash = lot.nextHash();

            assertThat(hash).isPositive();
            assertThat(Lot.of(hash)).isNotEqualTo(Lot.NONE).isEqualTo(Lot.of(lot.nextHash()));
            assertThat(words.add(Lot.of(hash))).isTrue();
        }
    }

    @Test
    void aHashOutsideNamesNoLotEvenInAFullRing() {
        for (int i = 0; i < 20_000; i++) {
            Lot.begin(site);
        }

        assertThat(IntStream.range(0, 100_000).map(Lot::hashOutside))
                .allMatch(hash -> hash > 0 && Lot.of(hash) == Lot.NONE);
    }

    @Test
    void onlyAnIdleLotMakesWay() {
        ThreadClock thread = begun();
        int inBusy = Lot.begin(site).nextHash();
        int inIdle = Lot.begin(site).nextHash();
        long busy = Lot.of(inBusy);
        for (int i = 0; i < 100_000; i++) {
            Custody.access(Lot.WORDS, busy, true, true, thread);
            // Each of these has been idle for a turn already.
            Custody.markIdle(Lot.WORDS, Lot.of(Lot.begin(site).nextHash()));
        }

        assertThat(Lot.of(inBusy)).isEqualTo(busy);
        assertThat(Lot.of(inIdle)).isEqualTo(Lot.NONE);
    }

    @Test
    void theQuickTestExcusesOnlyMembersInHotCodeAndInTheEpochOfTheWord() {
        ThreadClock thread = begun();
        int[] member = new int[1];
        HashHint.assign(member, Lot.begin(site).nextHash());
        Custody.access(Lot.WORDS, Lot.of(System.identityHashCode(member)), false, true, thread);

        assertThat(Lot.excuses(member, thread.epoch, Lot.maskFor(false))).isTrue();
        assertThat(Lot.excuses(member, thread.epoch, Lot.maskFor(true)))
                .as("a first write")
                .isFalse();
        assertThat(Lot.excuses(member, thread.epoch, site.readMask))
                .as("cold code")
                .isFalse();
        assertThat(Lot.excuses(member, thread.epoch + Epoch.of(0, 1), Lot.maskFor(false)))
                .as("the next epoch")
                .isFalse();
        assertThat(Lot.excuses(new int[1], thread.epoch, Lot.maskFor(false)))
                .as("no hash")
                .isFalse();
        for (int seed = 0; seed < 100_000; seed++) {
            int[] stranger = new int[1];
            HashHint.assign(stranger, Lot.hashOutside(seed));
            assertThat(Lot.excuses(stranger, thread.epoch, Lot.maskFor(false))).isFalse();
        }
    }

    private static ThreadClock begun() {
        ThreadClock thread = new ThreadClock(new SlotPool(1, 1, 100, 10), "owner", false);
        thread.begin(null);
        return thread;
    }
}
