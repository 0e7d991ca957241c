package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTest {
    private static final Cell CELL = Cell.of(CellTest.class, "write", "read", "readers");

    private final SlotPool slots = new SlotPool(256, 1 << 10, Integer.MAX_VALUE - 1, 1 << 12);

    long write;
    long read;
    long[] readers;

    @ParameterizedTest
    @CsvSource({"3, 4", "70, 128"})
    void noConcurrentReadIsLost(int count, int length) {
        List<ThreadClock> threads = Stream.generate(this::begun).limit(count).toList();
        List<SyncClock> releases = Stream.generate(SyncClock::new).limit(count).toList();
        for (int epoch = 0; epoch <= 50; epoch++) {
            for (int i = 0; i < count; i++) {
                ThreadClock thread = threads.get(i);
                CELL.recordRead(this, thread.epoch, false, thread);
                releases.get(i).release(thread);
            }
        }

        assertThat(readers).hasSize(length);
        for (int unseen = -1; unseen < count; unseen++) {
            ThreadClock writer = begun();
            for (int i = 0; i < count; i++) {
                if (i != unseen) {
                    releases.get(i).acquire(writer);
                }
            }
            assertThat(Conflict.in(CELL, this, true, writer) != null).isEqualTo(unseen >= 0);
        }
    }

    private ThreadClock begun() {
        ThreadClock thread = new ThreadClock(slots, new Object(), false);
        thread.begin(null);
        return thread;
    }
}
