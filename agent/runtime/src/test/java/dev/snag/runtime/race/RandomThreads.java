package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Simulated threads that start, end, join and synchronise at random, in the real clocks and the oracle's alike. */
final class RandomThreads {
    private static final int MAX_THREADS = 40;

    /** A thread's number is also its owner in the pool, boxed once because the pool compares by identity. */
    record Actor(Integer number, ThreadClock clock) {}

    final List<Actor> live = new ArrayList<>();

    /** A thread got a slot that another had left. */
    boolean reused;

    /** Two live threads had one slot. */
    boolean shared;

    /** A thread's clock ran out and it moved to another slot. */
    boolean overflowed;

    private final SplittableRandom random;
    private final SlotPool pool;
    private final Oracle oracle;
    private final double plentiful;
    private final int maxLive;
    private final List<Actor> ended = new ArrayList<>();
    private final List<SyncClock> locks = List.of(new SyncClock(), new SyncClock());
    private final List<SyncClock> volatiles = List.of(new SyncClock(), new SyncClock(), new SyncClock());
    private final Map<SyncClock, Actor> holders = new HashMap<>();
    private final Map<Actor, Integer> slots = new HashMap<>();
    private final Map<Integer, Actor> lastTenants = new HashMap<>();

    /** {@code plentiful} is the chance that a thread is of that kind. */
    RandomThreads(SplittableRandom random, SlotPool pool, Oracle oracle, double plentiful) {
        this.random = random;
        this.pool = pool;
        this.oracle = oracle;
        this.plentiful = plentiful;
        this.maxLive = random.nextInt(2, 13);
        start(null);
    }

    Actor any() {
        return pick(live);
    }

    void step() {
        Actor actor = any();
        switch (random.nextInt(10)) {
            case 0, 1 -> start(random.nextInt(10) == 0 ? null : actor);
            case 2 -> end(actor);
            case 3 -> join(actor);
            case 4, 5 -> lockOrUnlock(actor, pick(locks));
            case 6, 7 -> {
                SyncClock variable = pick(volatiles);
                variable.release(actor.clock());
                oracle.release(actor.number(), variable);
            }
            default -> acquire(actor, pick(volatiles));
        }
        if (!Limit.CLOCKS.reached) {
            noteSlots();
        }
    }

    /** With no parent it is a thread that native code attached. */
    private void start(Actor parent) {
        Integer number = live.size() + ended.size();
        if (live.size() < maxLive && number < MAX_THREADS) {
            Actor child = new Actor(number, new ThreadClock(pool, number, random.nextDouble() < plentiful));
            child.clock().begin(parent == null ? null : parent.clock());
            if (parent != null) {
                oracle.release(parent.number(), number);
            }
            oracle.begin(number);
            live.add(child);
        }
    }

    private void end(Actor actor) {
        if (live.size() > 1 && !holders.containsValue(actor)) {
            actor.clock().end();
            live.remove(actor);
            ended.add(actor);
        }
    }

    private void join(Actor actor) {
        if (!ended.isEmpty()) {
            Actor joined = random.nextBoolean() ? ended.get(ended.size() - 1) : pick(ended);
            actor.clock().joinEnded(joined.clock());
            oracle.acquire(actor.number(), joined.number());
        }
    }

    private void lockOrUnlock(Actor actor, SyncClock lock) {
        Actor holder = holders.remove(lock);
        if (holder == null) {
            holders.put(lock, actor);
            acquire(actor, lock);
        } else {
            lock.releaseExclusively(holder.clock());
            oracle.release(holder.number(), lock);
        }
    }

    private void acquire(Actor actor, SyncClock source) {
        source.acquire(actor.clock());
        oracle.acquire(actor.number(), source);
    }

    private void noteSlots() {
        for (Actor actor : live) {
            int slot = Epoch.slot(actor.clock().epoch);
            Integer before = slots.put(actor, slot);
            Actor tenant = lastTenants.put(slot, actor);
            overflowed |= before != null && before != slot;
            if (tenant != null && !tenant.equals(actor)) {
                boolean stillThere = live.contains(tenant) && Epoch.slot(tenant.clock().epoch) == slot;
                shared |= stillThere;
                reused |= !stillThere;
            }
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
