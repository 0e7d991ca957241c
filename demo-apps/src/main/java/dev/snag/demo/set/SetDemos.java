package dev.snag.demo.set;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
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
                        seed -> harris(() -> new HarrisSet<>(Integer::compare), seed),
                        seed -> harris(() -> new HarrisSetTwin<>(Integer::compare), seed)),
                new Demo(
                        "split-ordered-map",
                        "Split-ordered hash map",
                        "putIfAbsent checks, then acts",
                        Demo.Catcher.CHECKER,
                        seed -> splitOrdered(SplitOrderedMap::new, seed),
                        seed -> splitOrdered(SplitOrderedMapTwin::new, seed)),
                new Demo(
                        "jdk-map",
                        "The JDK's ConcurrentHashMap",
                        "a HashMap in its place",
                        Demo.Catcher.AGENT,
                        seed -> jdk(ConcurrentHashMap::new, seed),
                        seed -> jdk(HashMap::new, seed)),
                new Demo(
                        "jdk-skip-list",
                        "The JDK's ConcurrentSkipListMap",
                        "a TreeMap in its place",
                        Demo.Catcher.AGENT,
                        seed -> jdk(ConcurrentSkipListMap::new, seed),
                        seed -> jdk(TreeMap::new, seed)));
    }

    private static void harris(Supplier<HarrisSet<Integer>> factory, long seed) {
        Demo.stress(factory, Models.set(), seed)
                .operation("add", KEY, HarrisSet::add)
                .operation("remove", KEY, HarrisSet::remove)
                .operation("contains", KEY, HarrisSet::contains)
                .operationsPerThread(5)
                .run();
        HarrisSet<Integer> set = factory.get();
        Conservation.ofKeys(LIST_KEYS, set::add, set::remove);
    }

    private static void splitOrdered(Supplier<SplitOrderedMap<Integer, Integer>> factory, long seed) {
        Demo.stress(factory, Models.map(), seed)
                .operation("get", KEY, SplitOrderedMap::get)
                .operation("put", KEY, VALUE, SplitOrderedMap::put)
                .operation("putIfAbsent", KEY, VALUE, SplitOrderedMap::putIfAbsent)
                .operation("remove", KEY, SplitOrderedMap::remove)
                .run();
        SplitOrderedMap<Integer, Integer> map = factory.get();
        Conservation.ofKeys(Crowd.ROUNDS, key -> map.putIfAbsent(key, key) == null, key -> key.equals(map.remove(key)));
    }

    private static void jdk(Supplier<Map<Integer, Integer>> factory, long seed) {
        Demo.stress(factory, Models.map(), seed)
                .operation("get", KEY, Map::get)
                .operation("put", KEY, VALUE, Map::put)
                .operation("putIfAbsent", KEY, VALUE, Map::putIfAbsent)
                .operation("remove", KEY, (map, key) -> map.remove(key))
                .run();
        Map<Integer, Integer> map = factory.get();
        Conservation.ofKeys(Crowd.ROUNDS, key -> map.putIfAbsent(key, key) == null, key -> key.equals(map.remove(key)));
    }
}
