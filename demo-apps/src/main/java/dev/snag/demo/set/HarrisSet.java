package dev.snag.demo.set;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;

/**
 * A sorted set on a {@link HarrisList}. It holds no nulls. All operations are lock-free, and take linear time.
 *
 * <p>An operation that changes nothing takes effect where its search read the unmarked link that decided it: the found
 * node's own, or else the one that spans the gap.
 */
public class HarrisSet<E> {
    private final HarrisList.Node<E> first = new HarrisList.Node<>(null);
    private final Comparator<? super E> order;

    public HarrisSet(Comparator<? super E> order) {
        this.order = order;
    }

    public boolean add(E element) {
        HarrisList.Node<E> node = new HarrisList.Node<>(element);
        return HarrisList.insert(first, positionOf(element), node) == node; // linearization point: its CAS
    }

    public boolean remove(E element) {
        while (true) {
            HarrisList.Window<E> window = HarrisList.search(first, positionOf(element));
            HarrisList.Node<E> found = window.found();
            if (found == null) {
                return false;
            }
            if (tryRemove(found, window)) {
                return true;
            }
        }
    }

    boolean tryRemove(HarrisList.Node<E> node, HarrisList.Window<E> window) {
        boolean won = node.mark(); // linearization point of remove
        if (won) {
            // If this fails, a later search unlinks the node.
            window.redirect(node.link.next());
        }
        return won;
    }

    public boolean contains(E element) {
        return HarrisList.search(first, positionOf(element)).found() != null;
    }

    private HarrisList.Position<E> positionOf(E element) {
        requireNonNull(element);
        return other -> order.compare(other, element);
    }
}
