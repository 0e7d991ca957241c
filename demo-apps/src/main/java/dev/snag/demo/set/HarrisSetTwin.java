package dev.snag.demo.set;

import dev.snag.demo.harness.Preemption;
import java.util.Comparator;

/** Buggy: remove unlinks without marking, so a node that is inserted after the removed one goes with it. */
public final class HarrisSetTwin<E> extends HarrisSet<E> {
    public HarrisSetTwin(Comparator<? super E> order) {
        super(order);
    }

    @Override
    boolean tryRemove(HarrisList.Node<E> node, HarrisList.Window<E> window) {
        HarrisList.Node<E> next = node.link.next();
        Preemption.mayStrike();
        return window.redirect(next);
    }
}
