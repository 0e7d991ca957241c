package dev.snag.demo.lock;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** The locks under test: through what they guard, and by their own invariants. */
public final class LockDemos {
    private static final Function<Random, Integer> KEY = Stress.between(1, 3);

    private LockDemos() {}

    public static List<Demo> all() {
        return List.of(
                new Demo(
                        "spin-lock",
                        "Spin lock, making any object atomic",
                        "unlock by a plain write",
                        Demo.Catcher.AGENT,
                        null,
                        spinLock(SpinLock::new),
                        spinLock(SpinLockTwin::new)),
                new Demo(
                        "read-write-lock",
                        "Read-write lock with a writer bit, guarding a map",
                        "writes under the read lock",
                        Demo.Catcher.AGENT,
                        null,
                        guardedMap(GuardedMap::new),
                        guardedMap(GuardedMapTwin::new)));
    }

    private static Subject spinLock(Supplier<SpinLock> locks) {
        return Subject.of(
                () -> Stress.of(() -> new Atomically<>(new TreeSet<Integer>(), locks.get()), Models.of(TreeSet::new))
                        .operation("add", Stress.between(1, 9), (set, item) -> set.apply(tree -> tree.add(item)))
                        .operation("pollFirst", set -> set.apply(TreeSet::pollFirst))
                        .operation("last", set -> set.apply(TreeSet::last)),
                () -> {
                    // Two holders at once would draw the same ticket.
                    Atomically<int[]> tickets = new Atomically<>(new int[1], locks.get());
                    Conservation.ofTickets(() -> tickets.apply(next -> next[0]++));
                });
    }

    private static Subject guardedMap(Supplier<GuardedMap<Integer, Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.map())
                        .operation("get", KEY, GuardedMap::get)
                        .operation("put", KEY, Stress.between(1, 99), GuardedMap::put)
                        .operation("remove", KEY, GuardedMap::remove),
                () -> {
                    writersAreAlone();
                    GuardedMap<Integer, Integer> map = factory.get();
                    Conservation.ofKeys(
                            Crowd.ROUNDS, key -> map.put(key, key) == null, key -> key.equals(map.remove(key)));
                });
    }

    /** Writers keep two numbers equal, and readers must never see them differ. */
    private static void writersAreAlone() {
        WriterBitLock lock = new WriterBitLock();
        int[] pair = new int[2];
        Crowd.run(thread -> {
            for (int round = 0; round < Crowd.ROUNDS; round++) {
                lock.lockWrite();
                pair[0]++;
                pair[1]++;
                lock.unlockWrite();
                lock.lockRead();
                int difference = pair[0] - pair[1];
                lock.unlockRead();
                Demo.require(difference, 0, "the difference that a reader sees");
            }
        });
        Demo.require(pair[0], Crowd.THREADS * Crowd.ROUNDS, "the number of writes");
    }
}
