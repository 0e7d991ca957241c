package dev.snag.demo.queue;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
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
                        seed -> michaelScott(MichaelScottQueue::new, seed),
                        seed -> michaelScott(MichaelScottQueueTwin::new, seed)),
                new Demo(
                        "jdk-queue",
                        "The JDK's ConcurrentLinkedQueue",
                        "an ArrayDeque in its place",
                        Demo.Catcher.AGENT,
                        seed -> jdk(ConcurrentLinkedQueue::new, seed),
                        seed -> jdk(ArrayDeque::new, seed)));
    }

    private static void michaelScott(Supplier<MichaelScottQueue<Integer>> factory, long seed) {
        Demo.stress(factory, Models.queue(), seed)
                .action("enqueue", Stress.between(1, 99), MichaelScottQueue::enqueue)
                .operation("dequeue", MichaelScottQueue::dequeue)
                .run();
        MichaelScottQueue<Integer> queue = factory.get();
        Conservation.ofElements(queue::enqueue, queue::dequeue);
    }

    private static void jdk(Supplier<Queue<Integer>> factory, long seed) {
        Demo.stress(factory, Models.queue(), seed)
                .operation("offer", Stress.between(1, 99), Queue::offer)
                .operation("poll", Queue::poll)
                .operation("peek", Queue::peek)
                .run();
        Queue<Integer> queue = factory.get();
        Conservation.ofElements(queue::add, queue::poll);
    }
}
