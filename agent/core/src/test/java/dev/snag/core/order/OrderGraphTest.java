package dev.snag.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.order.History.Actor;
import dev.snag.runtime.Limit;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.Approach;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.Nesting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrderGraphTest {
    private static final int HISTORIES = Integer.getInteger("traces", 4_000);
    private static final int PRIVATE_GATE = 6;
    private static final List<LockIdentity> LOCKS = IntStream.rangeClosed(0, PRIVATE_GATE)
            .mapToObj(id -> new LockIdentity(id, new LockLabel("Lock", null, false), OrderGraphTest.class))
            .toList();

    @Test
    void everyReportedCycleIsValid() {
        Set<Integer> lengths = new TreeSet<>();
        for (int seed = 0; seed < HISTORIES; seed++) {
            History history = randomHistory(seed);
            for (List<Link> cycle : cyclesIn(history, 1 + seed % 7)) {
                assertThat(new CycleOracle(history).isCycle(cycle))
                        .as("seed %d: the cycle of nestings %s is valid", seed, numbers(cycle))
                        .isTrue();
                lengths.add(cycle.size());
            }
        }
        assertThat(lengths).contains(2, 3, 4, 5);
    }

    @Test
    void someCycleIsReportedExactlyIfAValidOneExists() {
        int inverted = 0;
        for (int seed = 0; seed < HISTORIES; seed++) {
            History history = randomHistory(seed);
            boolean exists = history.nestings.stream().anyMatch(new CycleOracle(history)::closesCycle);
            assertThat(!cyclesIn(history, 1 + seed % 7).isEmpty())
                    .as("seed %d", seed)
                    .isEqualTo(exists);
            inverted += exists ? 1 : 0;
        }
        assertThat(inverted).isBetween(HISTORIES / 10, HISTORIES * 9 / 10);
    }

    @Test
    void keepingNestingsAsBitsLosesNoCycle() {
        int keptOut = 0;
        for (int seed = 0; seed < HISTORIES / 2; seed++) {
            History history = randomHistory(seed);
            SplittableRandom random = new SplittableRandom(seed);
            OrderGraph graph = new OrderGraph(dropped -> {});
            Backlog backlog = new Backlog(graph);
            List<Nesting> entered = new ArrayList<>();
            List<List<Link>> cycles = new ArrayList<>();
            List<Approach> approaches = new ArrayList<>();
            boolean exists = false;
            for (Nesting nesting : history.nestings) {
                List<Nesting> coming = random.nextBoolean() ? List.of(nesting) : List.of();
                if (coming.isEmpty()) {
                    Approach approach = new Approach(nesting);
                    assertThat(approach.add(nesting.wanted().lock())).isTrue();
                    backlog.add(approach);
                    approaches.add(approach);
                }
                List<Nesting> batch = Stream.concat(backlog.release(coming).stream(), coming.stream())
                        .toList();
                graph.add(batch, cycles::add);
                entered.addAll(batch);
                exists |= new CycleOracle(history).closesCycle(nesting);

                assertThat(!cycles.isEmpty()).as("seed %d", seed).isEqualTo(exists);
            }
            assertThat(entered).doesNotHaveDuplicates().isSubsetOf(history.nestings);
            keptOut += history.nestings.size() - entered.size();
            approaches.forEach(Approach::close);
            Approach.OPENED.drain();
        }
        assertThat(keptOut).isGreaterThan(HISTORIES / 10);
    }

    @Test
    void aRepeatAfterAJoinDoesNotHideTheEarlierOccurrence() {
        History history = new History();
        Actor main = history.mainThread();
        Actor quick = main.start();
        Actor slow = main.start();
        main.nest(List.of(taken(0, false)), taken(1, false));
        quick.nest(List.of(taken(1, false)), taken(2, false));
        main.join(quick);
        main.nest(List.of(taken(0, false)), taken(1, false));
        slow.nest(List.of(taken(2, false)), taken(0, false));
        assertThat(cyclesIn(history, 1).stream().map(OrderGraphTest::numbers)).containsExactly(List.of(3, 0, 1));
    }

    @Test
    void aRingThatManyRepeatsHideIsAReportedLimit() {
        for (boolean closesRing : new boolean[] {false, true}) {
            History history = new History();
            Actor main = history.mainThread();
            Actor quick = main.start();
            Actor slow = main.start();
            main.nest(List.of(taken(0, false)), taken(1, false));
            quick.nest(List.of(taken(1, false)), taken(2, false));
            main.join(quick);
            for (int repeat = 0; repeat < 20; repeat++) {
                main.nest(List.of(taken(0, false)), taken(1, false));
                main.join(main.start());
            }
            slow.nest(List.of(taken(2, false)), taken(closesRing ? 0 : 3, false));

            Limit.OCCURRENCES.reached = false;
            assertThat(cyclesIn(history, 1)).isEmpty();
            assertThat(Limit.OCCURRENCES.reached).isEqualTo(closesRing);
        }
    }

    @Test
    void manyShortLivedThreadsReachALimitOnlyIfTheLocksFormARing() {
        for (boolean inverts : new boolean[] {false, true}) {
            History history = new History();
            Actor main = history.mainThread();
            List<Actor> workers = Stream.generate(main::start).limit(300).toList();
            workers.forEach(worker -> worker.nest(List.of(taken(0, false)), taken(1, false)));
            workers.forEach(main::join);
            main.nest(List.of(taken(1, false)), taken(inverts ? 0 : 2, false));
            Limit.LINEAGE.reached = false;
            Limit.NESTING_THREADS.reached = false;

            assertThat(cyclesIn(history, 1)).isEmpty();
            assertThat(List.of(Limit.LINEAGE.reached, Limit.NESTING_THREADS.reached))
                    .containsOnly(inverts);
        }
    }

    @Test
    void noCycleInALongHistoryIsMissedInSilence() {
        int missed = 0;
        for (int seed = 0; seed < HISTORIES / 4; seed++) {
            History history = ringOfThreeWithRepeats(seed);
            Limit.OCCURRENCES.reached = false;
            if (cyclesIn(history, 1 + seed % 7).isEmpty()
                    && history.nestings.stream().anyMatch(new CycleOracle(history)::closesCycle)) {
                assertThat(Limit.OCCURRENCES.reached).as("seed %d", seed).isTrue();
                missed++;
            }
        }
        assertThat(missed).isPositive();
    }

    /** Two edges of the ring are made again and again, around starts and joins, and the third at the end. */
    private static History ringOfThreeWithRepeats(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        History history = new History();
        Actor main = history.mainThread();
        Actor last = main.start();
        Actor child = main.start();
        for (int step = random.nextInt(20, 60); step > 0; step--) {
            int edge = random.nextInt(2);
            (random.nextInt(20) == 0 ? child : main).nest(List.of(taken(edge, false)), taken(edge + 1, false));
            if (random.nextInt(4) > 0) {
                main.join(child);
                child = main.start();
            }
        }
        last.nest(List.of(taken(2, false)), taken(0, false));
        return history;
    }

    private static List<List<Link>> cyclesIn(History history, int batch) {
        List<List<Link>> cycles = new ArrayList<>();
        OrderGraph graph = new OrderGraph(dropped -> {});
        List<Nesting> all = history.nestings;
        for (int from = 0; from < all.size(); from += batch) {
            graph.add(all.subList(from, Math.min(from + batch, all.size())), cycles::add);
            // Every lock is alive, so pruning must change nothing.
            graph.prune(from % 2 == 0);
        }
        return cycles;
    }

    private static History randomHistory(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int locks = random.nextInt(2, PRIVATE_GATE + 1);
        // Mostly ring edges in some histories, or short cycles would always come before long ones.
        double noise = random.nextBoolean() ? 0.03 : 0.4;
        History history = new History();
        List<Actor> live = new ArrayList<>(List.of(history.mainThread()));
        for (int step = random.nextInt(8, 36); step > 0; step--) {
            Actor actor = live.get(random.nextInt(live.size()));
            Actor other = live.get(random.nextInt(live.size()));
            int choice = random.nextInt(10);
            if (choice < 3 || live.size() == 1) {
                live.add(actor.start());
            } else if (choice == 3 && !other.equals(actor)) {
                live.remove(other);
                actor.join(other);
            } else {
                nestAtRandom(actor, locks, noise, random);
            }
        }
        return history;
    }

    private static void nestAtRandom(Actor actor, int locks, double noise, SplittableRandom random) {
        int first = random.nextInt(locks);
        int wanted = (first + (random.nextDouble() < noise ? random.nextInt(1, locks) : 1)) % locks;
        List<Nesting.Taken> held = new ArrayList<>(List.of(taken(first, random.nextDouble() < noise)));
        // This may be the first lock again, in the other mode, as when a write lock is downgraded.
        int second = random.nextInt(PRIVATE_GATE + 1);
        Nesting.Taken extra = taken(second, random.nextBoolean());
        if (random.nextDouble() < 2 * noise && second != wanted && !held.contains(extra)) {
            held.add(extra);
        }
        actor.nest(held, taken(wanted, random.nextDouble() < noise));
    }

    private static Nesting.Taken taken(int lock, boolean shared) {
        return new Nesting.Taken(LOCKS.get(lock), shared, lock != PRIVATE_GATE, LockSite.get(Sites.UNKNOWN), 0);
    }

    private static List<Integer> numbers(List<Link> cycle) {
        return cycle.stream().map(link -> History.numberOf(link.nesting())).toList();
    }
}
