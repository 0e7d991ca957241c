package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.gate.Rests;
import dev.snag.runtime.hooks.ArrayHooks;
import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.hooks.ObjectHooks;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.race.Oracle.Access;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Calls the real hooks for random traces, while sites tire, rest and wake at random, also in the middle of a call. */
class RestingTraceTest {
    private static final int TRACES = Integer.getInteger("traces", 150);
    private static final int THREADS = 3;
    private static final int LENGTH = 12;
    private static final int ARRAY = 0;
    private static final int MAP = 1;

    @Test
    void restingHidesRacesAndInventsNone() {
        int awake = 0;
        int resting = 0;
        for (int seed = 0; seed < TRACES; seed++) {
            awake += new Trace(seed, false).play();
            resting += new Trace(seed, true).play();
        }
        assertThat(resting).isBetween(TRACES, awake * 9 / 10);
    }

    /** Nobody joins the traces' threads, so they use up the slots. */
    @AfterEach
    void forgetTheLimit() {
        Limit.THREAD_SLOTS.reached = false;
    }

    private static final class Trace {
        private final WovenClass program = new WovenClass(null, "Program", null, Role.APPLICATION);
        private final WovenClass housekeeping = new WovenClass(null, "java.Printer", null, Role.INCIDENTAL);
        private final Oracle oracle = new Oracle();
        private final List<ThreadState> threads = new ArrayList<>();
        private final List<Site> sites = new ArrayList<>();
        private final int[] array = new int[LENGTH];
        private final Map<Integer, Integer> map = new HashMap<>();
        private final SyncClock flag = new SyncClock();
        private final Object monitor = new Object();
        private final int seed;
        private final SplittableRandom random;
        private final SplittableRandom moods;
        private final boolean rests;
        private int reported;

        Trace(int seed, boolean rests) {
            this.seed = seed;
            this.rests = rests;
            random = new SplittableRandom(seed);
            moods = new SplittableRandom(~seed);
            for (int i = 0; i < LENGTH; i++) {
                map.put(i, i);
            }
            for (int number = 0; number < THREADS; number++) {
                threads.add(Threads.of(new Thread()));
                Threads.begin(threads.get(number), null);
                oracle.begin(number);
            }
        }

        /** Returns how many races were reported. */
        int play() {
            try {
                for (int step = 0; step < 40; step++) {
                    step(random.nextInt(THREADS));
                }
                return reported;
            } finally {
                threads.forEach(Threads::end);
                Rest.startAfresh();
            }
        }

        private void step(int number) {
            ThreadState thread = threads.get(number);
            switch (random.nextInt(6)) {
                case 0 -> {
                    thread.release(flag);
                    oracle.release(number, flag);
                }
                case 1 -> {
                    thread.acquire(flag);
                    oracle.acquire(number, flag);
                }
                case 2 -> access(number);
                default -> {
                    WovenClass locker = random.nextBoolean() ? program : housekeeping;
                    MonitorHooks.entering(monitor, thread, 0, add(new LockSite(locker, name(), 1, 0, null)));
                    MonitorHooks.entered(thread);
                    oracle.acquire(number, monitor);
                    access(number);
                    MonitorHooks.exiting(thread);
                    oracle.release(number, monitor);
                }
            }
        }

        private void access(int number) {
            ThreadState thread = threads.get(number);
            // As the start of a checked method does.
            thread.ranApplication = true;
            int kind = random.nextInt(3);
            boolean writes = kind == 2 || random.nextBoolean();
            int from = random.nextInt(LENGTH);
            int to = kind == 1 ? random.nextInt(from, LENGTH) + 1 : from + 1;
            if (kind == 1) {
                range(from, to, writes, thread);
            } else if (kind == 2) {
                replace(from, thread);
            } else if (writes) {
                ArrayHooks.write(array, from, thread, 0, add(new Site(program, name(), 1)));
            } else {
                ArrayHooks.read(array, from, thread, 0, add(new Site(program, name(), 1)));
            }
            int site = sites.get(sites.size() - 1).number;
            Access access = new Access(number, oracle.timeOf(number), kind == 2 ? MAP : ARRAY, from, to, writes, site);
            List<Long> rivals =
                    oracle.racingWith(access).stream().map(Access::word).toList();
            for (Race race : Races.FOUND.drain()) {
                assertThat(rivals).as("seed %d", seed).contains((long)
                        race.earlier().site().number);
                reported++;
            }
            oracle.add(access);
        }

        private void range(int from, int to, boolean writes, ThreadState thread) {
            int site = add(new Site(program, name(), 1));
            if (writes) {
                ArrayHooks.writeRange(array, from, to, thread, 0, site);
            } else {
                ArrayHooks.readRange(array, from, to, thread, 0, site);
            }
        }

        /** Replacing the values of different keys is no race. */
        private void replace(int key, ThreadState thread) {
            int site = add(new CallSite(program, name(), 1, "Map.put", Operation.named("put"), 2, null));
            int shape = ObjectHooks.updating(map, site);
            Integer before = map.put(key, key);
            changeMood();
            ObjectHooks.updated(shape, before, map, key, thread, 0, site);
        }

        /** Each access has a method of its own, so that no race is taken for a known one. */
        private String name() {
            return "m" + Sites.count();
        }

        private int add(Site site) {
            sites.add(site);
            Sites.add(site);
            if (moods.nextInt(3) > 0) {
                Rests.tire(site);
            }
            changeMood();
            return site.number;
        }

        private void changeMood() {
            if (rests && moods.nextInt(3) == 0) {
                Rests.set(moods.nextBoolean());
            }
        }
    }
}
