package dev.snag.demo.buffer;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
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
                null,
                exercise(ConditionVariable::new),
                exercise(ConditionVariableTwin::new)));
    }

    private static Subject exercise(Function<SpinLock, ConditionVariable> conditions) {
        return Subject.of(
                () -> Stress.of(
                                () -> new BoundedBuffer<Integer>(CAPACITY, conditions),
                                Models.of(() -> new ArrayBlockingQueue<>(CAPACITY)))
                        .operation("offer", Stress.between(1, 99), BoundedBuffer::offer)
                        .operation("poll", BoundedBuffer::poll),
                () -> nothingIsLost(new BoundedBuffer<>(CAPACITY, conditions)),
                () -> handOver(new BoundedBuffer<>(1, conditions)));
    }

    private static void nothingIsLost(BoundedBuffer<Integer> buffer) {
        int producers = Crowd.THREADS / 2;
        Conservation.ofClaims(producers * ITEMS_PER_PRODUCER, (thread, round) -> {
            if (round < ITEMS_PER_PRODUCER && thread < producers) {
                buffer.put(round * producers + thread);
            }
            return round < ITEMS_PER_PRODUCER && thread >= producers ? buffer.take() : null;
        });
    }

    /** Either thread may have to wait. */
    private static void handOver(BoundedBuffer<Integer> buffer) throws InterruptedException {
        Crowd.pair(thread -> {
            for (int item = 1; item <= 2; item++) {
                if (thread == 0) {
                    buffer.put(item);
                } else {
                    Demo.require(buffer.take(), item, "the item");
                }
            }
        });
    }
}
