package dev.snag.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SyncClock;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OffsetClocksTest {
    @Test
    void behavesLikeAMapAsItGrows() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            OffsetClocks table = new OffsetClocks(2);
            Map<Long, SyncClock> model = new HashMap<>();
            for (int step = 0; step < 500; step++) {
                // Some differ only above 32 bits, as native addresses do.
                long offset = 4L * random.nextInt(10) + ((long) random.nextInt(20) << 32);
                assertThat(table.find(offset))
                        .as("seed %d, offset %d", seed, offset)
                        .isSameAs(model.get(offset));
                if (!model.containsKey(offset)) {
                    SyncClock clock = new SyncClock();
                    model.put(offset, clock);
                    table = table.with(offset, clock);
                }
            }
        }
    }

    @Test
    void anOutgrownTableStillServesItsReaders() {
        SyncClock clock = new SyncClock();
        OffsetClocks small = new OffsetClocks(2).with(12, clock);
        assertThat(small.with(16, new SyncClock())).isNotSameAs(small);
        assertThat(small.find(12)).isSameAs(clock);
        assertThat(small.find(16)).isNull();
    }

    @Test
    void offsetsPastTheCapShareOneClockAndAreReported() {
        OffsetClocks table = new OffsetClocks(2);
        long offset = 0;
        for (; table.find(offset) == null && offset <= 1 << 20; offset++) {
            table = table.with(offset, new SyncClock());
        }

        assertThat(Limit.ATOMIC_VARIABLES.reached).isTrue();
        assertThat(table.find(offset))
                .isNotNull()
                .isSameAs(table.find(offset - 1))
                .isNotSameAs(table.find(0));
        Limit.ATOMIC_VARIABLES.reached = false;
    }
}
