package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KnownApproachesTest {
    private static final Nesting MODEL = new Nesting(null, 0, null, null, null, null, null);

    @Test
    void itKeepsTheLatestAndABoundedNumberOfOthers() {
        KnownApproaches known = new KnownApproaches();
        List<Approach> approaches = new SplittableRandom(1)
                .longs(200_000)
                .mapToObj(key -> new Approach(MODEL, key))
                .toList();
        for (Approach approach : approaches) {
            known.put(approach);
            assertThat(known.find(approach.key)).isSameAs(approach);
        }

        assertThat(approaches.stream()
                        .filter(approach -> known.find(approach.key) != null)
                        .count())
                .isBetween(1L, 1L << 17);
    }
}
