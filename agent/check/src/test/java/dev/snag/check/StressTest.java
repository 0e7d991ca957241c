package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class StressTest {
    private static final Function<Random, Integer> KEY = Stress.between(1, 3);
    private static final Function<Random, Integer> VALUE = Stress.between(1, 9);

    /** Loses an update whenever another thread runs during its sleep, which one does on any machine. */
    private static final class SleepyCounter {
        private final AtomicInteger count = new AtomicInteger();

        int getAndIncrement() throws InterruptedException {
            int old = count.get();
            Thread.sleep(1);
            count.set(old + 1);
            return old;
        }
    }

    @Test
    void theJdksQueuePasses() {
        AtomicInteger made = new AtomicInteger();
        Supplier<Queue<Integer>> factory = () -> {
            made.incrementAndGet();
            return new ConcurrentLinkedQueue<>();
        };

        Stress.of(factory, Models.queue())
                .operation("offer", VALUE, Queue::offer)
                .operation("poll", Queue::poll)
                .operation("remove", queue -> queue.remove())
                .operation("peek", Queue::peek)
                .scenarios(20)
                .runsPerScenario(150)
                .run();

        assertThat(made).hasValue(3_000);
    }

    @Test
    void theJdksMapsPass() {
        for (Supplier<Map<Integer, Integer>> factory :
                List.<Supplier<Map<Integer, Integer>>>of(ConcurrentHashMap::new, ConcurrentSkipListMap::new)) {
            Stress.of(
                            factory,
                            Models.of(HashMap::new)
                                    .partitionedBy(call -> call.arguments().get(0)))
                    .operation("get", KEY, Map::get)
                    .operation("put", KEY, VALUE, Map::put)
                    .operation("putIfAbsent", KEY, VALUE, Map::putIfAbsent)
                    .operation("remove", KEY, (map, key) -> map.remove(key))
                    .scenarios(20)
                    .run();
        }
    }

    @Test
    void aLostUpdateIsFoundAndShrunk() {
        StressFailure failure = catchThrowableOfType(
                StressFailure.class,
                Stress.of(SleepyCounter::new, Models.counter())
                        .operation("getAndIncrement", SleepyCounter::getAndIncrement)
                        .operation("get", counter -> counter.count.get())
                        .runsPerScenario(10)
                        .seed(7)::run);

        assertThat(failure).hasMessageStartingWith("Not linearizable").hasMessageContaining(" of seed 7, shrunk:");
        assertThat(failure.history().operations()).hasSizeLessThan(9);
        assertThat(Checker.linearizability(Models.counter())
                        .check(failure.violation().orElseThrow().counterExample()))
                .isInstanceOf(Violation.class);
    }

    @Test
    void aSequentialBugShrinksToOneCallAndKeepsItsStackTrace() {
        assertThatThrownBy(Stress.of(ConcurrentLinkedDeque<Integer>::new, Models.stack())
                        .action("push", VALUE, Deque::push)
                        .operation("pop", Deque::pop)
                        .runsPerScenario(2)::run)
                .hasMessageContaining("pop() throws NoSuchElementException")
                .hasCauseInstanceOf(NoSuchElementException.class)
                .isInstanceOfSatisfying(
                        StressFailure.class,
                        failure -> assertThat(failure.history().operations()).hasSize(1));
    }

    @Test
    void theSeedDecidesTheScenarios() {
        assertThat(argumentsWith(1)).isEqualTo(argumentsWith(1)).isNotEqualTo(argumentsWith(2));
    }

    @Test
    void stuckThreadsFailWithTheirStacks() {
        assertThatThrownBy(Stress.of(() -> new Semaphore(0), Models.queue())
                        .action("poll", Semaphore::acquire)
                        .timeout(Duration.ofMillis(100))::run)
                .hasMessageStartingWith("Stuck: no call has returned for 0.1 s.")
                .isInstanceOfSatisfying(
                        StressFailure.class,
                        failure -> assertThat(failure.violation()).isEmpty());
    }

    @Test
    void anUndecidedHistoryIsNoPass() {
        assertThatThrownBy(Stress.of(
                                AtomicLong::new,
                                Checker.linearizability(Models.counter()).withMemoryLimit(1))
                        .operation("get", AtomicLong::get)::run)
                .isInstanceOf(StressFailure.class)
                .hasMessageStartingWith("Undecided: the search reached its memory limit");
    }

    @Test
    void mistakesInTheSetUpAreNamed() {
        AtomicLong shared = new AtomicLong();

        assertThatThrownBy(Stress.of(AtomicLong::new, Models.counter())::run)
                .hasMessageContaining("at least one operation");
        assertThatThrownBy(Stress.of(AtomicLong::new, Models.counter()).operation("got", AtomicLong::get)::run)
                .hasMessageContaining("no operation \"got\"");
        assertThatThrownBy(Stress.of(() -> shared, Models.counter()).operation("get", AtomicLong::get)::run)
                .hasMessageContaining("a new object each time");
        assertThatThrownBy(() -> Stress.of(AtomicLong::new, Models.counter()).threads(0))
                .hasMessage("threads must be from 1 to 256, not 0");
    }

    private static List<Integer> argumentsWith(long seed) {
        List<Integer> seen = new ArrayList<>();
        Stress.of(Object::new, Models.register())
                .action("write", VALUE, (subject, value) -> seen.add(value))
                .threads(1)
                .scenarios(3)
                .runsPerScenario(1)
                .seed(seed)
                .run();
        return seen;
    }
}
