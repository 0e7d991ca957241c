package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LotTest {
    private final Site site = new Site(new WovenClass(null, "Parser", null, Role.APPLICATION), "next", 1);

    @Test
    void aMembersHashLeadsToItsLot() {
        for (int i = 0; i < 1_000; i++) {
            Lot lot = Lot.begin(site);
            int hash = lot.nextHash();
            assertThat(hash).isPositive();
            assertThat(Lot.of(hash)).isSameAs(lot);
        }
    }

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
    void anExactSitesObjectsAreInNoLot() {
        site.exact = true;
        assertThat(Lot.of(Lot.begin(site).nextHash())).isNull();
    }

    @Test
    void onlyAnIdleLotMakesWay() {
        ThreadClock thread = new ThreadClock(new SlotPool(1, 1, 100, 10), "owner", false);
        thread.begin(null);
        Lot busy = Lot.begin(site);
        int inBusy = busy.nextHash();
        int inIdle = Lot.begin(site).nextHash();
        for (int i = 0; i < 100_000; i++) {
            Custody.access(busy, Lot.CUSTODY, true, true, thread);
            // Each of these has been idle for a turn already.
            Custody.markIdle(Lot.begin(site), Lot.CUSTODY);
        }
        assertThat(Lot.of(inBusy)).isSameAs(busy);
        assertThat(Lot.of(inIdle)).isNull();
    }
}
