package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeyCellsTest {
    private record Access(int key, boolean writes, long word) {}

    private final SlotPool pool = new SlotPool(8, 8, Integer.MAX_VALUE - 1, 16);
    private final List<ThreadClock> threads = List.of(newThread(), newThread(), newThread());

    @Test
    void findsTheFirstConflictWhileThereIsRoom() {
        for (int seed = 0; seed < 2_000; seed++) {
            assertThat(missesUntilFirstConflict(seed, 1)).as("seed %d", seed).isZero();
        }
    }

    @Test
    void inventsNoConflictWhenKeysCrowdEachOtherOut() {
        int misses = 0;
        for (int seed = 0; seed < 500; seed++) {
            misses += missesUntilFirstConflict(seed, 300);
        }
        assertThat(misses).as("the table was too small").isPositive();
    }

    private int missesUntilFirstConflict(int seed, int keys) {
        SplittableRandom random = new SplittableRandom(seed);
        KeyCells cells = KeyCells.forSize(1, null);
        List<Access> history = new ArrayList<>();
        for (int misses = 0; ; ) {
            assertThat(history.size())
                    .as("accesses with no conflict, seed %d", seed)
                    .isLessThan(20_000);
            ThreadClock thread = threads.get(random.nextInt(3));
            if (random.nextInt(keys + 1) == 0) {
                SyncClock flag = new SyncClock();
                flag.release(threads.get(random.nextInt(3)));
                flag.acquire(thread);
            }
            Access next = new Access(random.nextInt(keys), random.nextInt(3) == 0, thread.epoch);
            List<Conflict> expected = history.stream()
                    .filter(each -> each.key == next.key && (each.writes || next.writes) && !thread.hasSeen(each.word))
                    .map(each -> new Conflict(each.word, each.writes))
                    .toList();
            Conflict found = cells.access(Hashes.mix(Hashes.mix(1, 0), next.key), next.writes, next.word, thread);
            if (found != null) {
                assertThat(found).as("seed %d", seed).isIn(expected);
                return misses;
            }
            misses += expected.isEmpty() ? 0 : 1;
            history.add(next);
        }
    }

    private ThreadClock newThread() {
        ThreadClock thread = new ThreadClock(pool, new Object(), false);
        thread.begin(null);
        return thread;
    }
}
