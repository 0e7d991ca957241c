package dev.snag.runtime.code;

import java.util.HashSet;
import java.util.Set;

/** The fields, by name, that the methods of one class write after reading them. Making such a field volatile is not enough. */
public final class FieldUpdates {
    private final Set<String> computed = new HashSet<>();
    private final Set<String> checked = new HashSet<>();

    /** A write after a read. It is {@code fromOldValue} if it stores the result of arithmetic, as {@code count++} does. */
    public synchronized void note(String field, boolean fromOldValue) {
        (fromOldValue ? computed : checked).add(field);
    }

    /** Whether some method computes its new value from the old one. */
    public synchronized boolean computes(String field) {
        return computed.contains(field);
    }

    /** Whether some method looks at it, and then replaces it. */
    public synchronized boolean checksThenSets(String field) {
        return checked.contains(field);
    }
}
