package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LineageTest {
    private static final int THREADS = 8;
    private static final int STRETCHES = 4;

    private record Modelled(Lineage lineage, Map<Long, Integer> latest) {}

    @Test
    void behavesLikeAnImmutableMapOfLatestStretches() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Modelled> all = new ArrayList<>(List.of(new Modelled(Lineage.NONE, Map.of())));
            for (int step = 0; step < 40; step++) {
                Modelled base = all.get(random.nextInt(all.size()));
                Modelled other = all.get(random.nextInt(all.size()));
                long thread = random.nextInt(1, THREADS + 1);
                int stretch = random.nextInt(STRETCHES);
                Map<Long, Integer> latest = new HashMap<>(base.latest());
                other.latest().forEach((id, last) -> latest.merge(id, last, Math::max));
                latest.merge(thread, stretch, Math::max);
                all.add(new Modelled(base.lineage().merge(other.lineage()).with(thread, stretch), latest));
            }
            for (Modelled each : all) {
                assertAgrees(each, seed);
            }
        }
    }

    @Test
    void threadsDroppedForRoomCountAsOrdered() {
        Lineage full = Lineage.NONE;
        for (long thread = 1; thread <= 256; thread++) {
            full = full.with(thread, 0);
        }
        assertThat(full.includes(1, 1)).isFalse();
        assertThat(full.isCut()).isFalse();

        Lineage inherited = Lineage.NONE.merge(full.with(257, 0));
        assertThat(inherited.isCut()).isTrue();
        assertThat(inherited.includes(1, 1)).isTrue();
        assertThat(inherited.includes(2, 1)).isFalse();
        assertThat(inherited.includes(257, 0)).isTrue();
        assertThat(inherited.includes(258, 0)).isFalse();
    }

    private static void assertAgrees(Modelled each, int seed) {
        for (long thread = 1; thread <= THREADS; thread++) {
            for (int stretch = 0; stretch < STRETCHES; stretch++) {
                assertThat(each.lineage().includes(thread, stretch))
                        .as("seed %d: stretch %d of thread %d in %s", seed, stretch, thread, each.latest())
                        .isEqualTo(each.latest().getOrDefault(thread, -1) >= stretch);
            }
        }
    }
}
