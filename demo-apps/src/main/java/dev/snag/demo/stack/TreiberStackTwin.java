package dev.snag.demo.stack;

import dev.snag.demo.harness.Preemption;

/** Buggy: push stores the head without a CAS, and so undoes whatever happened since it read the head. */
public final class TreiberStackTwin<E> extends TreiberStack<E> {
    @Override
    boolean tryLink(Node<E> node) {
        Preemption.mayStrike();
        head = node;
        return true;
    }
}
