package dev.snag.demo.combining;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;

/** A priority queue behind the combiner, with the same class as its model. */
public final class CombiningDemos {
    private CombiningDemos() {}

    public static List<Demo> all() {
        return List.of(new Demo(
                "flat-combining",
                "Flat combining",
                "the result is published through a plain field",
                Demo.Catcher.AGENT,
                null,
                exercise(() -> new FlatCombiner<>(new PriorityQueue<>())),
                exercise(() -> new FlatCombinerTwin<>(new PriorityQueue<>()))));
    }

    private static Subject exercise(Supplier<FlatCombiner<Queue<Integer>>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.of(PriorityQueue::new))
                        .operation(
                                "add",
                                Stress.between(1, 99),
                                (combiner, item) -> combiner.apply(queue -> queue.add(item)))
                        .operation("remove", combiner -> combiner.apply(queue -> queue.remove()))
                        .operation("size", combiner -> combiner.apply(Queue::size)),
                () -> {
                    FlatCombiner<Queue<Integer>> combiner = factory.get();
                    Conservation.ofElements(
                            item -> combiner.apply(queue -> queue.add(item)), () -> combiner.apply(Queue::poll));
                });
    }
}
