package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ObjectShadowTest {
    private static final List<Effect> EFFECTS =
            List.of(Effect.READ, Effect.READ_SHAPE, Effect.GET_AT, Effect.REPLACE, Effect.SET_AT, Effect.WRITE);
    private static final Set<Effect> REPLACEMENTS = Set.of(Effect.REPLACE, Effect.SET_AT);

    private record Call(Effect effect, long word) {}

    private final SlotPool pool = new SlotPool(8, 8, Integer.MAX_VALUE - 1, 16);
    private final ThreadClock one = newThread();
    private final ThreadClock other = newThread();

    @Test
    void unorderedCallsConflictByTheTable() {
        for (Effect first : EFFECTS) {
            for (Effect second : EFFECTS) {
                ObjectShadow shadow = new ObjectShadow(null, "list");
                shadow.access(first, one.epoch, one);
                assertThat(shadow.access(second, other.epoch, other))
                        .as("%s, then %s", first, second)
                        .isEqualTo(conflict(first, second) ? new Conflict(one.epoch, first.writes()) : null);
            }
        }
    }

    @Test
    void findsTheFirstConflictOfRandomCalls() {
        List<ThreadClock> threads = List.of(one, other, newThread());
        for (int seed = 0; seed < 3_000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ObjectShadow shadow = new ObjectShadow(null, "list");
            List<Call> calls = new ArrayList<>();
            Conflict found = null;
            while (found == null) {
                assertThat(calls.size())
                        .as("calls with no conflict, seed %d", seed)
                        .isLessThan(1_000);
                ThreadClock thread = threads.get(random.nextInt(3));
                for (int i = random.nextInt(4); i > 0; i--) {
                    handOff(threads.get(random.nextInt(3)), thread);
                }
                Effect effect = EFFECTS.get(random.nextInt(EFFECTS.size()));
                List<Conflict> expected = calls.stream()
                        .filter(call -> conflict(call.effect(), effect) && !thread.hasSeen(call.word()))
                        .map(call -> new Conflict(call.word(), call.effect().writes()))
                        .toList();
                found = shadow.isRecorded(effect, thread.epoch) ? null : shadow.access(effect, thread.epoch, thread);
                if (found == null) {
                    assertThat(expected).as("missed, seed %d", seed).isEmpty();
                } else {
                    assertThat(found).as("seed %d", seed).isIn(expected);
                }
                calls.add(new Call(effect, thread.epoch));
            }
        }
    }

    @Test
    void setsConflictOnlyAtOneIndex() {
        ObjectShadow shadow = new ObjectShadow(null, "list");
        shadow.accessElement(0, 2, true, one.epoch, one);
        assertThat(shadow.accessElement(1, 2, true, other.epoch, other)).isNull();
        assertThat(shadow.accessElement(0, 2, true, other.epoch, other)).isEqualTo(new Conflict(one.epoch, true));
    }

    @Test
    void theFirstSetMeetsTheGetBeforeIt() {
        ObjectShadow shadow = new ObjectShadow(null, "list");
        shadow.accessElement(1, 2, false, one.epoch, one);
        assertThat(shadow.accessElement(1, 2, true, other.epoch, other)).isEqualTo(new Conflict(one.epoch, false));
    }

    @Test
    void anIndexOutOfBoundsTouchesNothing() {
        ObjectShadow shadow = new ObjectShadow(null, "list");
        for (int index : new int[] {-1, 2}) {
            shadow.accessElement(index, 2, true, one.epoch, one);
            assertThat(shadow.accessElement(index, 2, true, other.epoch, other)).isNull();
        }
    }

    private static boolean conflict(Effect first, Effect second) {
        return first == Effect.WRITE
                || second == Effect.WRITE
                || (first == Effect.READ && REPLACEMENTS.contains(second))
                || (second == Effect.READ && REPLACEMENTS.contains(first));
    }

    private static void handOff(ThreadClock from, ThreadClock to) {
        SyncClock flag = new SyncClock();
        flag.release(from);
        flag.acquire(to);
    }

    private ThreadClock newThread() {
        ThreadClock thread = new ThreadClock(pool, new Object(), false);
        thread.begin(null);
        return thread;
    }
}
