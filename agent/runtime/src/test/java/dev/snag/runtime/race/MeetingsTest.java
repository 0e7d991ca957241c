package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.race.Oracle.Access;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Holds the state of one field against two oracles: one of all edges, and one of starts, joins and tasks alone. */
class MeetingsTest {
    private static final int TRACES = Integer.getInteger("traces", 1_500);

    @SuppressWarnings("UnusedVariable") // It is what the traces pretend to access.
    private static int value;

    /** A record that a later access has replaced can leave a state too low, but only among those that are shared and have no race. */
    @Test
    void eachStateAgreesWithAllPairsOfAccesses() {
        Map<Integer, Integer> exact = new TreeMap<>();
        int low = 0;
        for (int seed = 0; seed < TRACES; seed++) {
            Trace trace = new Trace(seed);
            int found = trace.play();
            assertThat(found).as("seed %d", seed).isLessThanOrEqualTo(trace.expected);
            if (found == trace.expected) {
                exact.merge(found, 1, Integer::sum);
            } else {
                assertThat(List.of(found, trace.expected))
                        .as("seed %d", seed)
                        .allMatch(state -> state >= SharingRow.READ_ONLY && state <= SharingRow.ORDERED);
                low++;
            }
        }
        assertThat(exact)
                .hasSize(6)
                .allSatisfy((state, count) -> assertThat(count).isGreaterThan(5));
        assertThat(low).isLessThan(TRACES / 50);
    }

    /** Nobody joins the traces' threads, so they use up the slots. */
    @AfterEach
    void forgetTheLimit() {
        Limit.THREAD_SLOTS.reached = false;
    }

    private static final class Trace {
        private final WovenClass program = new WovenClass(null, "Program", null, Role.APPLICATION);
        private final Oracle edges = new Oracle();
        private final Oracle family = new Oracle();
        private final Map<Access, Access> inFamily = new HashMap<>();
        private final List<ThreadState> threads = new ArrayList<>();
        private final List<Integer> live = new ArrayList<>();
        private final SharingRow row = new SharingRow("Program.value");
        private final SyncClock flag = new SyncClock();
        private final Object monitor = new Object();
        private final int lockSite = Sites.add(new LockSite(program, "lock", 1, 0, "Program.lock"));
        private final SplittableRandom random;
        private final Variable field;
        private final double lockChance;
        private final double writeChance;
        private int expected = SharingRow.UNUSED;

        Trace(int seed) {
            random = new SplittableRandom(seed);
            lockChance = new double[] {0, 0.7, 1, 1}[random.nextInt(4)];
            writeChance = new double[] {0, 0.5, 0.5}[random.nextInt(3)];
            WovenField described = new WovenField("value", Modifier.STATIC, false, true);
            described.row = row;
            field = new PlainField.Static(MeetingsTest.class, described);
            Rest.startAfresh();
            start(-1);
        }

        int play() {
            for (int steps = random.nextInt(30); steps > 0; steps--) {
                step(live.get(random.nextInt(live.size())), live.get(random.nextInt(live.size())));
            }
            live.forEach(number -> Threads.end(threads.get(number)));
            Races.FOUND.drain();
            return row.state;
        }

        private void step(int one, int other) {
            switch (random.nextInt(8)) {
                case 0 -> start(one);
                case 1 -> join(one, other);
                case 2 -> {
                    Object task = new Object();
                    TaskAncestry.passOn(task, threads.get(one));
                    handOff(one, other, new SyncClock());
                    TaskAncestry.receive(task, threads.get(other));
                    family.release(one, task);
                    family.acquire(other, task);
                }
                case 3, 4 -> handOff(one, other, flag);
                default -> access(one, random.nextDouble() < writeChance, random.nextDouble() < lockChance);
            }
        }

        private void start(int parent) {
            int number = threads.size();
            threads.add(Threads.of(new Thread()));
            Threads.begin(threads.get(number), parent < 0 ? null : threads.get(parent));
            for (Oracle oracle : List.of(edges, family)) {
                if (parent >= 0) {
                    oracle.release(parent, number);
                }
                oracle.begin(number);
            }
            live.add(number);
        }

        private void join(int joiner, int ending) {
            if (joiner != ending) {
                Threads.end(threads.get(ending));
                live.remove((Integer) ending);
                threads.get(joiner).joinEnded(threads.get(ending));
                edges.acquire(joiner, ending);
                family.acquire(joiner, ending);
            }
        }

        private void handOff(int from, int to, SyncClock clock) {
            threads.get(from).release(clock);
            threads.get(to).acquire(clock);
            edges.release(from, clock);
            edges.acquire(to, clock);
        }

        private void access(int number, boolean writes, boolean locked) {
            ThreadState thread = threads.get(number);
            if (locked) {
                MonitorHooks.entering(monitor, thread, 0, lockSite);
                MonitorHooks.entered(thread);
                edges.acquire(number, monitor);
            }
            int site = Sites.add(new FieldSite(program, "m" + Sites.count(), 1, "Program", "value", true, false));
            field.access(null, writes, thread, 0, site);
            judge(new Access(number, edges.timeOf(number), 0, 0, 1, writes, locked ? site : -site));
            if (locked) {
                MonitorHooks.exiting(thread);
                edges.release(number, monitor);
            }
        }

        /** An access that holds the lock has a positive word. */
        private void judge(Access access) {
            expected = Math.max(expected, edges.racingWith(access).isEmpty() ? SharingRow.ONE_THREAD : SharingRow.RACY);
            for (Access earlier : edges.accesses()) {
                if (!family.happensBefore(inFamily.get(earlier), access.thread())) {
                    int ordered = earlier.word() > 0 && access.word() > 0 ? SharingRow.LOCKED : SharingRow.ORDERED;
                    expected = Math.max(expected, earlier.writes() || access.writes() ? ordered : SharingRow.READ_ONLY);
                }
            }
            edges.add(access);
            inFamily.put(access, new Access(access.thread(), family.timeOf(access.thread()), 0, 0, 1, false, 0));
        }
    }
}
