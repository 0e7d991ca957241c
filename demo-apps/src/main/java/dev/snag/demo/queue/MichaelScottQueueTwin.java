package dev.snag.demo.queue;

import dev.snag.demo.harness.Preemption;

/** Buggy: dequeue clears the item before its CAS, so another thread can win the node and find nothing in it. */
public final class MichaelScottQueueTwin<E> extends MichaelScottQueue<E> {
    @Override
    boolean tryAdvance(Node<E> dummy, Node<E> first) {
        first.item = null;
        Preemption.mayStrike();
        return replaceHead(dummy, first);
    }
}
