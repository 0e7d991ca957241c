package dev.snag.demo.buffer;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.lock.SpinLock;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Function;

/** The buffer under test, with the JDK's as its model. */
public final class BufferDemos {
    private static final int CAPACITY = 2;

    /** Nearly every item costs a switch of threads. */
    private static final int ITEMS_PER_PRODUCER = 500;

    private BufferDemos() {}

    public static List<Demo> all() {
        return List.of(new Demo(
                "bounded-buffer",
                "Condition variable, and a bounded buffer on it",
                "a lost wake-up",
                Demo.Catcher.AGENT,
                seed -> exercise(ConditionVariable::new, seed),
                seed -> exercise(ConditionVariableTwin::new, seed)));
    }

    private static void exercise(Function<SpinLock, ConditionVariable> conditions, long seed) {
        BoundedBuffer<Integer> buffer = new BoundedBuffer<>(CAPACITY, conditions);
        int producers = Crowd.THREADS / 2;
        Conservation.ofClaims(producers * ITEMS_PER_PRODUCER, (thread, round) -> {
            if (round < ITEMS_PER_PRODUCER && thread < producers) {
                buffer.put(round * producers + thread);
            }
            return round < ITEMS_PER_PRODUCER && thread >= producers ? buffer.take() : null;
        });
        Demo.stress(
                        () -> new BoundedBuffer<Integer>(CAPACITY, conditions),
                        Models.of(() -> new ArrayBlockingQueue<>(CAPACITY)),
                        seed)
                .operation("offer", Stress.between(1, 99), BoundedBuffer::offer)
                .operation("poll", BoundedBuffer::poll)
                .run();
    }
}
