package dev.snag.demo.stack;

import dev.snag.demo.harness.Preemption;

/** Buggy: pop publishes no hazard, so its node can be popped, reused and be the head again with another link (ABA). */
public final class HazardPointerStackTwin<E> extends HazardPointerStack<E> {
    @Override
    boolean tryUnlink(Node<E> top, HazardRecord<E> own) {
        Node<E> next = top.next;
        Preemption.mayStrike();
        return replaceHead(top, next);
    }
}
