package dev.snag.demo.queue;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** The queue under test, and the JDK's. */
public final class QueueDemos {
    private QueueDemos() {}

    public static List<Demo> all() {
        return List.of(
                new Demo(
                        "ms-queue",
                        "Michael-Scott queue",
                        "dequeue clears the item before its CAS",
                        Demo.Catcher.CHECKER,
                        Progress.LOCK_FREE,
                        michaelScott(MichaelScottQueue::new),
                        michaelScott(MichaelScottQueueTwin::new)),
                new Demo(
                        "jdk-queue",
                        "The JDK's ConcurrentLinkedQueue",
                        "an ArrayDeque in its place",
                        Demo.Catcher.AGENT,
                        Progress.LOCK_FREE,
                        jdk(ConcurrentLinkedQueue::new),
                        jdk(ArrayDeque::new)));
    }

    private static Subject michaelScott(Supplier<MichaelScottQueue<Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.queue())
                        .action("enqueue", Stress.between(1, 99), MichaelScottQueue::enqueue)
                        .operation("dequeue", MichaelScottQueue::dequeue),
                () -> {
                    MichaelScottQueue<Integer> queue = factory.get();
                    Conservation.ofElements(queue::enqueue, queue::dequeue);
                });
    }

    private static Subject jdk(Supplier<Queue<Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.queue())
                        .operation("offer", Stress.between(1, 99), Queue::offer)
                        .operation("poll", Queue::poll)
                        .operation("peek", Queue::peek),
                () -> {
                    Queue<Integer> queue = factory.get();
                    Conservation.ofElements(queue::add, queue::poll);
                });
    }
}
