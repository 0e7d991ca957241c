package dev.snag.core.triage;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.tree.analysis.Value;

/**
 * Where a method may have got a value from.
 *
 * @param size its slots on the stack
 * @param parameters those that it may come from, numbered from zero without the receiver
 * @param isOwn whether it may come from anywhere else, such as a field
 */
record Origin(int size, Set<Integer> parameters, boolean isOwn) implements Value {
    /** Of a value that cannot be the object, such as {@code null}. */
    static final Origin NOWHERE = new Origin(1, Set.of(), false);

    static Origin own(int size) {
        return new Origin(size, Set.of(), true);
    }

    static Origin parameter(int index, int size) {
        return new Origin(size, Set.of(index), false);
    }

    Origin or(Origin other) {
        Set<Integer> both = new HashSet<>(parameters);
        both.addAll(other.parameters);
        return new Origin(Math.min(size, other.size), both, isOwn || other.isOwn);
    }

    boolean isHandedIn() {
        return !isOwn && !parameters.isEmpty();
    }

    @Override
    public int getSize() {
        return size;
    }
}
