package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.fail;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.race.Oracle.Access;
import dev.snag.runtime.race.RandomThreads.Actor;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Runs one random trace through the detector and the oracle, and fails where they disagree. Until the pool admits to
 * {@link Limit#THREAD_SLOTS} the detector must be exact; after that it may miss a race, but never invent one.
 */
final class RandomTrace {
    /** What a trace came across, so that a test can tell that it was not idle. */
    enum Event {
        CLEAN_TRACE,
        FIELD_RACE,
        ARRAY_RACE,
        RACE_ACROSS_PAGES,
        MISSED_RACE,
        SLOT_REUSE,
        SLOT_SHARING,
        CLOCK_OVERFLOW,
        PRECISION_LOST,
        CLOCKS_RAN_OUT,
        OWNER_NAMED,
        OWNER_FORGOTTEN
    }

    private static final int STEPS = 400;

    private final long seed;
    private final SplittableRandom random;
    private final SlotPool pool;
    private final Oracle oracle = new Oracle();
    private final Shadows shadows = new Shadows();
    private final RandomThreads threads;
    private final Set<Event> events = EnumSet.of(Event.CLEAN_TRACE);
    private final BitSet racedLocations = new BitSet();
    private final double writeChance;
    private final double arrayChance;
    private final int mostRivals;

    private RandomTrace(long seed, SlotPool pool, double plentiful) {
        this.seed = seed;
        this.pool = pool;
        random = new SplittableRandom(seed);
        threads = new RandomThreads(random, pool, oracle, plentiful);
        writeChance = random.nextDouble(0.05, 0.6);
        arrayChance = random.nextDouble();
        mostRivals = new int[] {0, 1, 1, Integer.MAX_VALUE}[random.nextInt(4)];
    }

    static Set<Event> run(long seed, SlotPool pool, double plentiful) {
        try {
            return new RandomTrace(seed, pool, plentiful).play();
        } catch (RuntimeException | OutOfMemoryError crash) {
            throw new AssertionError("seed " + seed, crash);
        } finally {
            Limit.THREAD_SLOTS.reached = false;
            Limit.CLOCKS.reached = false;
        }
    }

    private Set<Event> play() {
        for (int step = 0; step < STEPS && !Limit.CLOCKS.reached; step++) {
            Actor actor = threads.any();
            checkOrdering(actor);
            for (int burst = random.nextInt(3); burst > 0; burst--) {
                access(actor);
            }
            threads.step();
        }
        shadows.discard();
        oracle.accesses().forEach(this::checkOwner);
        noteIf(threads.reused, Event.SLOT_REUSE);
        noteIf(threads.shared, Event.SLOT_SHARING);
        noteIf(threads.overflowed, Event.CLOCK_OVERFLOW);
        noteIf(Limit.THREAD_SLOTS.reached, Event.PRECISION_LOST);
        noteIf(Limit.CLOCKS.reached, Event.CLOCKS_RAN_OUT);
        return events;
    }

    /** Now and then it goes on element by element, as a parser does. */
    private void access(Actor actor) {
        Access first = propose(actor);
        access(actor, first);
        if (first.variable() == Shadows.ARRAY && first.to() == first.from() + 1 && random.nextInt(3) == 0) {
            int end = Math.min(first.to() + random.nextInt(30), Shadows.ARRAY_LENGTH);
            for (int index = first.to(); index < end; index++) {
                access(
                        actor,
                        new Access(
                                first.thread(),
                                first.time(),
                                Shadows.ARRAY,
                                index,
                                index + 1,
                                first.writes(),
                                first.word()));
            }
        }
    }

    private void access(Actor actor, Access access) {
        List<Access> rivals = oracle.racingWith(access);
        // Blind traces race at once and with many. A lost record shows only when it is the sole rival, and late.
        if (rivals.size() > mostRivals || (!rivals.isEmpty() && random.nextInt(6) != 0)) {
            return;
        }
        actor.clock().recordedIn = actor.clock().epoch;
        Conflict conflict = shadows.check(access, actor.clock());
        oracle.add(access);
        if (conflict != null) {
            if (rivals.stream()
                    .noneMatch(each -> each.word() == conflict.word() && each.writes() == conflict.wasWrite())) {
                fail("seed %d: invented %s for %s, whose rivals are %s", seed, conflict, access, rivals);
            }
            events.add(access.variable() == Shadows.ARRAY ? Event.ARRAY_RACE : Event.FIELD_RACE);
            noteIf(access.from() / ArrayPage.SIZE != (access.to() - 1) / ArrayPage.SIZE, Event.RACE_ACROSS_PAGES);
        }
        if (markRaced(access, rivals) && conflict == null) {
            if (!Limit.THREAD_SLOTS.reached) {
                fail("seed %d: missed the race of %s with %s", seed, access, rivals);
            }
            events.add(Event.MISSED_RACE);
        }
    }

    /** Returns whether some location has its first race, which is the only one that FastTrack promises to find. */
    private boolean markRaced(Access access, List<Access> rivals) {
        int before = racedLocations.cardinality();
        for (Access rival : rivals) {
            BitSet common = access.locations();
            common.and(rival.locations());
            common.stream().forEach(location -> racedLocations.set(access.variable() + location));
            events.remove(Event.CLEAN_TRACE);
        }
        return racedLocations.cardinality() > before;
    }

    private Access propose(Actor actor) {
        int variable = random.nextInt(Shadows.FIELDS);
        int from = 0;
        int length = 1;
        if (random.nextDouble() < arrayChance) {
            variable = Shadows.ARRAY;
            // Crowded round the page boundaries, so that accesses meet and ranges straddle.
            from = Math.max(0, random.nextInt(3) * ArrayPage.SIZE + random.nextInt(-24, 24));
            length = switch (random.nextInt(20)) {
                case 0, 9 -> random.nextInt(1, Shadows.ARRAY_LENGTH);
                case 1, 2, 3, 4, 5, 6, 7, 8 -> random.nextInt(2, 40);
                default -> 1;
            };
        }
        return new Access(
                actor.number(),
                oracle.timeOf(actor.number()),
                variable,
                from,
                Math.min(from + length, Shadows.ARRAY_LENGTH),
                random.nextDouble() < writeChance,
                actor.clock().epoch | random.nextInt(1, 3));
    }

    private void checkOrdering(Actor actor) {
        for (Access earlier : oracle.accesses()) {
            boolean ordered = oracle.happensBefore(earlier, actor.number());
            if (actor.clock().hasSeen(earlier.word()) != ordered && (ordered || !Limit.THREAD_SLOTS.reached)) {
                fail("seed %d: thread %d's hasSeen(%s) should be %b", seed, actor.number(), earlier, ordered);
            }
        }
    }

    private void checkOwner(Access access) {
        Object owner = pool.ownerOf(access.word());
        if (owner != null && !owner.equals(access.thread())) {
            fail("seed %d: thread %s is blamed for %s", seed, owner, access);
        }
        events.add(owner == null ? Event.OWNER_FORGOTTEN : Event.OWNER_NAMED);
    }

    private void noteIf(boolean happened, Event event) {
        if (happened) {
            events.add(event);
        }
    }
}
