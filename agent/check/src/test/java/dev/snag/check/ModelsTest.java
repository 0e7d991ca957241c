package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ModelsTest {
    /** The JDK's classes under the names that the ready models have. */
    @SuppressWarnings({"unused", "JdkObsolete"}) // Called by name.
    private static final class Reference {
        static final class Fifo extends LinkedList<Object> {
            void enqueue(Object element) {
                addLast(element);
            }

            Object[] toList() {
                return toArray();
            }
        }

        static final class Lifo extends ArrayDeque<Object> {
            @Override
            public Object pop() {
                return pollFirst();
            }

            Object[] toList() {
                return toArray();
            }
        }

        static final class Members extends HashSet<Object> {
            Set<Object> read() {
                return this;
            }
        }

        static final class Count extends AtomicLong {
            long read() {
                return get();
            }

            void add(long amount) {
                addAndGet(amount);
            }

            void decrement() {
                decrementAndGet();
            }
        }

        static final class Store {
            private final Map<String, String> texts = new HashMap<>();

            String get(String key) {
                return texts.getOrDefault(key, "");
            }

            void put(String key, String text) {
                texts.put(key, text);
            }

            void append(String key, String text) {
                texts.merge(key, text, String::concat);
            }
        }

        static final class Cell {
            private Integer held;

            Integer read() {
                return held;
            }

            void write(int value) {
                held = value;
            }

            boolean cas(int expected, int value) {
                boolean swaps = held != null && held == expected;
                held = swaps ? Integer.valueOf(value) : held;
                return swaps;
            }
        }
    }

    @Test
    void theReadyModelsBehaveLikeTheJdk() {
        assertRefines(RandomHistories.WATCHED_QUEUE, Reference.Fifo::new);
        assertRefines(RandomHistories.WATCHED_STACK, Reference.Lifo::new);
        assertRefines(RandomHistories.SET, Reference.Members::new);
        assertRefines(RandomHistories.WATCHED_SET, Reference.Members::new);
        assertRefines(RandomHistories.MAP, HashMap::new);
        assertRefines(RandomHistories.COUNTER, Reference.Count::new);
        assertRefines(RandomHistories.KV, Reference.Store::new);
        assertRefines(RandomHistories.CAS_REGISTER, Reference.Cell::new);
    }

    @Test
    void statesReachedInDifferentWaysAreEqual() {
        List<Call> adds =
                IntStream.range(0, 100).mapToObj(i -> Call.of("add", i)).toList();
        List<Call> detour = new ArrayList<>(adds);
        Collections.shuffle(detour, new Random(1));
        IntStream.range(5, 100).forEach(i -> detour.add(Call.of("remove", i)));

        assertSameState(after(Models.set(), detour), after(Models.set(), adds.subList(0, 5)));
        assertSameState(
                after(Models.queue(), List.of(adds.get(0), adds.get(1), Call.of("poll"))),
                after(Models.queue(), List.of(adds.get(1))));
        assertSameState(after(Models.of(TreeSet::new), detour), after(Models.of(TreeSet::new), adds.subList(0, 5)));
    }

    @Test
    void keysWithOneHashStayApart() {
        Sketch sketch = new Sketch();
        LongStream.range(0, 20).forEach(i -> sketch.then("a", Call.of("add", (i << 32) | i), true));

        assertThat(sketch.then("a", Call.of("size"), 20).check(Models.set())).isInstanceOf(Verdict.Witness.class);
    }

    @Test
    void aClassWhoseEqualsIgnoresOrderIsNotMerged() {
        Sketch sketch = new Sketch().add("a", 0, 5, Call.of("add", 1), true).add("b", 0, 6, Call.of("add", 2), true);

        assertThat(sketch.then("a", Call.of("toArray"), List.of(2, 1)).check(Models.of(LinkedHashSet::new)))
                .isInstanceOf(Verdict.Witness.class);
    }

    @Test
    void aClassWithUnreadableStateIsNotMerged() {
        Random expected = new Random(1);
        Sketch sketch = new Sketch()
                .then("a", Call.of("nextLong"), expected.nextLong())
                .then("a", Call.of("nextLong"), expected.nextLong());

        assertThat(sketch.check(Models.of(() -> new Random(1)))).isInstanceOf(Verdict.Witness.class);
    }

    @Test
    void aCoarseGrainedClassIsMergedDespiteItsLock() {
        final class Tally {
            private final ReentrantLock lock = new ReentrantLock();
            private final int[] sum = new int[1];

            @SuppressWarnings("unused") // Called by name.
            int add(int amount) {
                lock.lock();
                try {
                    return sum[0] += amount;
                } finally {
                    lock.unlock();
                }
            }
        }
        Model<?> model = Models.of(Tally::new);

        assertSameState(
                after(model, List.of(Call.of("add", 1), Call.of("add", 2))), after(model, List.of(Call.of("add", 3L))));
        assertThat(after(model, List.of(Call.of("add", 1)))).isNotEqualTo(after(model, List.of(Call.of("add", 2))));
    }

    @Test
    void aBoxedArgumentPicksTheOverloadThatJavaWould() {
        Sketch sketch = new Sketch()
                .then("a", Call.of("add", 7), true)
                .then("a", Call.of("get", 0), 7)
                .then("a", Call.of("remove", 7), true);

        assertThat(sketch.check(Models.of(ArrayList::new))).isInstanceOf(Verdict.Witness.class);
    }

    @Test
    void aFactoryThatSharesItsObjectIsRefused() {
        List<Object> shared = new ArrayList<>();

        assertThatThrownBy(() -> Models.of(() -> shared)).hasMessageContaining("a new object each time");
    }

    private static void assertRefines(RandomHistories kind, Supplier<?> reference) {
        for (int values : new int[] {3, 60}) {
            List<Operation> sequential =
                    kind.linearizable(new RandomHistories.Shape(1, 400, values, values, 0), new Random(values));

            assertThat(Checker.linearizability(Models.of(reference)).check(History.of(sequential)))
                    .isInstanceOf(Verdict.Witness.class);
        }
    }

    private static void assertSameState(Object one, Object other) {
        assertThat(one).isEqualTo(other).hasSameHashCodeAs(other);
    }

    private static <S> S after(Model<S> model, List<Call> calls) {
        S state = model.initial();
        for (Call call : calls) {
            state = model.apply(state, call).state();
        }
        return state;
    }
}
