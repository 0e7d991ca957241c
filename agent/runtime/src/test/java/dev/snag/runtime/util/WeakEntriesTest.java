package dev.snag.runtime.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WeakEntriesTest {
    private static final class Key {
        @Override
        public boolean equals(Object other) {
            throw new AssertionError("called the application's equals");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("called the application's hashCode");
        }
    }

    private final List<Integer> dropped = new ArrayList<>();
    private final WeakEntries<Numbered> table = new WeakEntries<>();

    private final class Numbered extends WeakEntry {
        final int number;

        Numbered(Key key, int number) {
            super(key);
            this.number = number;
        }

        @Override
        protected void dropped() {
            dropped.add(number);
        }
    }

    private int put(Key key, int number) {
        return table.putIfAbsent(key, new Numbered(key, number)).number;
    }

    private Integer get(Key key) {
        Numbered entry = table.get(key);
        return entry == null ? null : entry.number;
    }

    @Test
    void onlyAddingAnObjectGivesItAHash() {
        Key key = new Key();
        assertThat(get(null)).isNull();
        assertThat(get(key)).isNull();
        assertThat(IdentityHashes.isAbsent(key)).isTrue();

        put(key, 7);
        assertThat(IdentityHashes.isAbsent(key)).isFalse();
        assertThat(get(key)).isEqualTo(7);
        synchronized (key) {
            assertThat(get(key)).isEqualTo(7);
        }
    }

    @Test
    void behavesLikeAnIdentityMap() {
        long seed = 1;
        SplittableRandom random = new SplittableRandom(seed);
        Key[] keys = keys(5_000);
        IdentityHashMap<Key, Integer> model = new IdentityHashMap<>();
        for (int step = 0; step < 15_000; step++) {
            Key key = keys[random.nextInt(keys.length)];
            assertThat(get(key)).as("seed %d, step %d", seed, step).isEqualTo(model.get(key));
            model.putIfAbsent(key, step);
            assertThat(put(key, step)).as("seed %d, step %d", seed, step).isEqualTo(model.get(key));
        }
    }

    @Test
    void sweepingDropsEachCollectedKeyOnceAndKeepsTheRest() {
        Key[] keys = keys(2_000);
        fillAndCollectOddKeys(keys);
        WeakEntries.sweepAll();
        WeakEntries.sweepAll();
        assertThat(dropped.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, keys.length)
                        .filter(i -> i % 2 == 1)
                        .boxed()
                        .toList());
        for (int i = 0; i < keys.length; i += 2) {
            assertThat(get(keys[i])).isEqualTo(i);
        }
    }

    @Test
    void growingDropsCollectedKeysWithoutASweep() {
        Key[] keys = keys(200);
        fillAndCollectOddKeys(keys);
        Key[] more = keys(40_000);
        for (Key key : more) {
            put(key, -1);
        }
        assertThat(dropped).hasSize(100).doesNotHaveDuplicates().allMatch(value -> value % 2 == 1);
        assertThat(get(keys[0])).isZero();
        assertThat(get(more[0])).isEqualTo(-1);
    }

    private void fillAndCollectOddKeys(Key[] keys) {
        List<WeakReference<Key>> released = new ArrayList<>();
        for (int i = 0; i < keys.length; i++) {
            put(keys[i], i);
        }
        for (int i = 1; i < keys.length; i += 2) {
            released.add(new WeakReference<>(keys[i]));
            keys[i] = null;
        }
        for (int tries = 0; tries < 10 && !released.stream().allMatch(key -> key.refersTo(null)); tries++) {
            System.gc();
        }
        assertThat(released).as("keys that only the table knows").allMatch(key -> key.refersTo(null));
    }

    private static Key[] keys(int count) {
        return Stream.generate(Key::new).limit(count).toArray(Key[]::new);
    }
}
