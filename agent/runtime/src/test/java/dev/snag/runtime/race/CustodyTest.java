package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.race.Oracle.Access;
import dev.snag.runtime.race.RandomThreads.Actor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Random traces on objects with one custody word and a few fields each. No race may be invented, and a field's first race must be
 * reported unless its other side had no record and the access is admitted to be unjudged.
 */
class CustodyTest {
    private static final int TRACES = Integer.getInteger("traces", 300);
    private static final int STEPS = 300;
    private static final int OBJECTS = 40;
    private static final long CUSTODY = Vm.offsetOf(Data.class, "custody");

    private enum Event {
        SKIPPED,
        SKIPPED_AT_ONCE,
        RENEWED,
        HANDED_ON,
        REPORTED,
        MISSED_AS_UNJUDGED
    }

    private static final class Data {
        final Shadows fields = new Shadows();
        long custody;
        Actor lastUser;
    }

    @Test
    void hotCodeMissesOnlyWhatItCallsUnjudged() {
        assertThat(eventsOf(0.7)).containsExactlyInAnyOrder(Event.values());
    }

    @Test
    void coldCodeIsExact() {
        assertThat(eventsOf(0)).containsExactly(Event.REPORTED);
    }

    @Test
    void dataThatIsPassedBackAndForthIsNotPrivate() {
        SlotPool pool = ampleSlots();
        ThreadClock[] pair = {new ThreadClock(pool, 0, false), new ThreadClock(pool, 1, false)};
        pair[0].begin(null);
        pair[1].begin(null);
        SyncClock lock = new SyncClock();
        Data data = new Data();
        List<Custody.Verdict> verdicts = new ArrayList<>();
        for (int turn = 0; turn < 6; turn++) {
            ThreadClock thread = pair[turn % 2];
            lock.acquire(thread);
            verdicts.add(Custody.access(data, CUSTODY, true, true, thread));
            lock.release(thread);
        }
        assertThat(verdicts.subList(0, 4)).containsOnly(Custody.Verdict.SKIPPED);
        assertThat(verdicts.subList(4, 6)).containsOnly(Custody.Verdict.SHARED);
    }

    private static Set<Event> eventsOf(double hotChance) {
        Set<Event> events = EnumSet.noneOf(Event.class);
        for (int seed = 0; seed < TRACES; seed++) {
            new Trace(seed, hotChance, events).play();
        }
        return events;
    }

    private static SlotPool ampleSlots() {
        return new SlotPool(256, Epoch.MAX_SLOTS, Integer.MAX_VALUE - 1, 1 << 12);
    }

    private static final class Trace {
        private final int seed;
        private final double hotChance;
        private final Set<Event> events;
        private final SplittableRandom random;
        private final Oracle oracle = new Oracle();
        private final RandomThreads threads;
        private final List<Data> objects =
                Stream.generate(Data::new).limit(OBJECTS).toList();
        private final Set<Access> unrecorded = new HashSet<>();
        private final Set<Integer> raced = new HashSet<>();

        Trace(int seed, double hotChance, Set<Event> events) {
            this.seed = seed;
            this.hotChance = hotChance;
            this.events = events;
            random = new SplittableRandom(seed);
            threads = new RandomThreads(random, ampleSlots(), oracle, 0);
        }

        void play() {
            for (int step = 0; step < STEPS; step++) {
                // The objects in use move on, so that each has a private youth.
                int object = Math.min(OBJECTS - 1, step * OBJECTS / STEPS + random.nextInt(2));
                Actor last = objects.get(object).lastUser;
                Actor actor = threads.live.contains(last) && random.nextInt(4) != 0 ? last : threads.any();
                for (int burst = random.nextInt(3); burst > 0; burst--) {
                    access(actor, object, random.nextInt(Shadows.FIELDS), random.nextInt(3) == 0);
                }
                threads.step();
            }
        }

        private void access(Actor actor, int object, int field, boolean writes) {
            Data data = objects.get(object);
            ThreadClock clock = actor.clock();
            int time = oracle.timeOf(actor.number());
            Access access =
                    new Access(actor.number(), time, object * Shadows.FIELDS + field, 0, 1, 1, writes, clock.epoch | 1);
            List<Access> rivals = oracle.racingWith(access);
            oracle.add(access);
            clock.recordedIn = clock.epoch;

            boolean hot = random.nextDouble() < hotChance;
            boolean atOnce =
                    hot && Custody.excuses(data.custody, clock.epoch, writes ? Custody.FOR_WRITES : Custody.FOR_READS);
            boolean renewed = hot && !atOnce && random.nextBoolean() && Custody.renew(data, CUSTODY, writes, clock);
            if (renewed) {
                events.add(Event.RENEWED);
            }
            if (object % 2 == 0) {
                Custody.forgetHandOffs(data, CUSTODY);
            }
            Custody.Verdict verdict = atOnce || renewed
                    ? Custody.Verdict.SKIPPED
                    : Custody.isSettled(data.custody, clock)
                            ? Custody.Verdict.SHARED
                            : Custody.access(data, CUSTODY, writes, hot, clock);
            if (verdict == Custody.Verdict.SKIPPED) {
                assertThat(hot).as("seed %d: skipped in cold code", seed).isTrue();
                assertThat(rivals).as("seed %d: skipped %s", seed, access).isEmpty();
                unrecorded.add(access);
                events.add(
                        atOnce
                                ? Event.SKIPPED_AT_ONCE
                                : data.lastUser == null || data.lastUser.equals(actor)
                                        ? Event.SKIPPED
                                        : Event.HANDED_ON);
            } else {
                Access inObject = new Access(actor.number(), time, field, 0, 1, 1, writes, access.word());
                judge(access, rivals, verdict, data.fields.check(inObject, clock));
            }
            data.lastUser = actor;
        }

        private void judge(Access access, List<Access> rivals, Custody.Verdict verdict, Conflict conflict) {
            boolean isFirstRace = !rivals.isEmpty() && raced.add(access.variable());
            if (conflict != null) {
                assertThat(rivals)
                        .as("seed %d: invented %s", seed, conflict)
                        .anyMatch(rival -> rival.word() == conflict.word() && rival.writes() == conflict.wasWrite());
                events.add(Event.REPORTED);
            } else if (isFirstRace) {
                assertThat(verdict.isUnjudged())
                        .as("seed %d: %s missed in silence", seed, access)
                        .isTrue();
                assertThat(unrecorded)
                        .as("seed %d: a record was overlooked", seed)
                        .containsAll(rivals);
                events.add(Event.MISSED_AS_UNJUDGED);
            }
            if (verdict.isUnjudged()) {
                assertThat(unrecorded)
                        .as("seed %d: unjudged for no reason", seed)
                        .anyMatch(earlier -> earlier.variable() / Shadows.FIELDS == access.variable() / Shadows.FIELDS
                                && (earlier.writes() || access.writes()));
            }
        }
    }
}
