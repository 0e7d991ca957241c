package dev.snag.runtime.thread;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NurseryTest {
    private static final int KEPT = 64;

    @Test
    void holdsTheLatestBirthsOfThePresentEpochAndNothingElse() {
        int found = 0;
        for (int seed = 0; seed < 50; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Nursery nursery = new Nursery();
            List<Object> all = new ArrayList<>(List.of(new Object()));
            List<Object> newborn = new ArrayList<>();
            long epoch = 1;
            for (int step = 0; step < 1_000; step++) {
                if (random.nextInt(200) == 0) {
                    epoch++;
                    newborn.clear();
                }
                if (random.nextBoolean()) {
                    Object born = new Object();
                    nursery.add(born, epoch);
                    all.add(born);
                    newborn.add(born);
                }
                Object asked = all.get(Math.max(0, all.size() - 1 - random.nextInt(2 * KEPT)));
                // A collection may empty the nursery at any time, so only a yes can be held against it.
                if (nursery.contains(asked, epoch, random.nextInt(4))) {
                    found++;
                    assertThat(newborn.subList(Math.max(0, newborn.size() - KEPT), newborn.size()))
                            .as("seed %d", seed)
                            .contains(asked);
                }
            }
        }
        assertThat(found).isGreaterThan(1_000);
    }
}
