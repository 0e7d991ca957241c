package dev.snag.runtime.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LongSetTest {
    @Test
    void behavesLikeASetOfHashesWithoutTheirLowestBit() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LongSet set = new LongSet();
            Set<Long> model = new HashSet<>();
            for (int step = 0; step < 500; step++) {
                // Few distinct high words, so that probes collide and wrap round.
                long hash = ((long) random.nextInt(-8, 8) << 32) | random.nextInt(40);
                assertThat(set.contains(hash)).as("seed %d", seed).isEqualTo(model.contains(hash >> 1));
                assertThat(set.add(hash)).as("seed %d", seed).isEqualTo(model.add(hash >> 1));
            }
            assertThat(set.size()).as("seed %d", seed).isEqualTo(model.size());
        }
    }

    @Test
    void zeroIsNotMistakenForAnEmptyCell() {
        LongSet set = new LongSet();
        assertThat(set.contains(0)).isFalse();
        assertThat(set.add(0)).isTrue();
        assertThat(set.contains(0)).isTrue();
    }
}
