package dev.snag.demo.set;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** The set and the map under test, and the JDK's. */
public final class SetDemos {
    private static final Function<Random, Integer> KEY = Stress.between(1, 4);
    private static final Function<Random, Integer> VALUE = Stress.between(1, 99);

    /** A list takes linear time. */
    private static final int LIST_KEYS = 256;

    private SetDemos() {}

    public static List<Demo> all() {
        return List.of(
                new Demo(
                        "harris-set",
                        "Harris sorted set",
                        "remove unlinks without marking, and loses an insert",
                        Demo.Catcher.CHECKER,
                        Progress.LOCK_FREE,
                        harris(() -> new HarrisSet<>(Integer::compare)),
                        harris(() -> new HarrisSetTwin<>(Integer::compare))),
                new Demo(
                        "split-ordered-map",
                        "Split-ordered hash map",
                        "putIfAbsent checks, then acts",
                        Demo.Catcher.CHECKER,
                        Progress.LOCK_FREE,
                        splitOrdered(SplitOrderedMap::new),
                        splitOrdered(SplitOrderedMapTwin::new)),
                new Demo(
                        "jdk-map",
                        "The JDK's ConcurrentHashMap",
                        "a HashMap in its place",
                        Demo.Catcher.AGENT,
                        null,
                        jdk(ConcurrentHashMap::new),
                        jdk(HashMap::new)),
                new Demo(
                        "jdk-skip-list",
                        "The JDK's ConcurrentSkipListMap",
                        "a TreeMap in its place",
                        Demo.Catcher.AGENT,
                        Progress.LOCK_FREE,
                        jdk(ConcurrentSkipListMap::new),
                        jdk(TreeMap::new)));
    }

    private static Subject harris(Supplier<HarrisSet<Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.set())
                        .operation("add", KEY, HarrisSet::add)
                        .operation("remove", KEY, HarrisSet::remove)
                        .operation("contains", KEY, HarrisSet::contains)
                        .operationsPerThread(5),
                () -> {
                    HarrisSet<Integer> set = factory.get();
                    Conservation.ofKeys(LIST_KEYS, set::add, set::remove);
                });
    }

    private static Subject splitOrdered(Supplier<SplitOrderedMap<Integer, Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.map())
                        .operation("get", KEY, SplitOrderedMap::get)
                        .operation("put", KEY, VALUE, SplitOrderedMap::put)
                        .operation("putIfAbsent", KEY, VALUE, SplitOrderedMap::putIfAbsent)
                        .operation("remove", KEY, SplitOrderedMap::remove),
                () -> {
                    SplitOrderedMap<Integer, Integer> map = factory.get();
                    Conservation.ofKeys(
                            Crowd.ROUNDS, key -> map.putIfAbsent(key, key) == null, key -> key.equals(map.remove(key)));
                });
    }

    private static Subject jdk(Supplier<Map<Integer, Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.map())
                        .operation("get", KEY, Map::get)
                        .operation("put", KEY, VALUE, Map::put)
                        .operation("putIfAbsent", KEY, VALUE, Map::putIfAbsent)
                        .operation("remove", KEY, (map, key) -> map.remove(key)),
                () -> {
                    Map<Integer, Integer> map = factory.get();
                    Conservation.ofKeys(
                            Crowd.ROUNDS, key -> map.putIfAbsent(key, key) == null, key -> key.equals(map.remove(key)));
                });
    }
}
