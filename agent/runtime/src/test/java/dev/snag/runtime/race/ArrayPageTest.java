package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import org.junit.jupiter.api.Test;

class ArrayPageTest {
    private final SlotPool pool = new SlotPool(256, Epoch.MAX_SLOTS, Integer.MAX_VALUE - 1, 1 << 12);
    private final ArrayPage page = new ArrayPage(null, ArrayPage.SIZE);

    @Test
    void walksOverAWholePageTakeNoCellsHoweverManyThereAre() {
        SyncClock lock = new SyncClock();
        for (int turn = 0; turn < 20; turn++) {
            ThreadClock thread = begun(turn);
            lock.acquire(thread);
            walk(ArrayPage.SIZE, turn % 3 == 0, thread);
            lock.release(thread);
        }

        assertThat(page.hasCells()).isFalse();
    }

    @Test
    void aWalkRacesOnlyAsFarAsItGot() {
        ThreadClock walker = begun(0);
        ThreadClock other = begun(1);
        walk(500, true, walker);

        assertThat(page.accessElement(500, false, other.epoch, other)).isNull();
        assertThat(page.accessElement(499, false, other.epoch, other)).isEqualTo(new Conflict(walker.epoch | 1, true));
    }

    private void walk(int end, boolean writes, ThreadClock thread) {
        for (int index = 0; index < end; index++) {
            assertThat(page.accessElement(index, writes, thread.epoch | 1, thread))
                    .isNull();
        }
    }

    private ThreadClock begun(int number) {
        ThreadClock thread = new ThreadClock(pool, number, false);
        thread.begin(null);
        return thread;
    }
}
