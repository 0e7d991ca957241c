package dev.snag.runtime.code;

import java.util.Arrays;

/** The fields, by name, that the methods of one class write after reading them. Making such a field volatile is not enough. */
public final class FieldUpdates {
    private static final String[] NONE = {};

    private volatile String[] computed = NONE;
    private volatile String[] checked = NONE;

    /** A write after a read. It is {@code fromOldValue} if it stores the result of arithmetic, as {@code count++} does. */
    public synchronized void note(String field, boolean fromOldValue) {
        if (fromOldValue) {
            computed = with(computed, field);
        } else {
            checked = with(checked, field);
        }
    }

    /** Whether some method computes its new value from the old one. */
    public boolean computes(String field) {
        return has(computed, field);
    }

    /** Whether some method looks at it, and then replaces it. */
    public boolean checksThenSets(String field) {
        return has(checked, field);
    }

    private static String[] with(String[] names, String name) {
        if (has(names, name)) {
            return names;
        }
        String[] more = Arrays.copyOf(names, names.length + 1);
        more[names.length] = name;
        return more;
    }

    private static boolean has(String[] names, String name) {
        for (String each : names) {
            if (each.equals(name)) {
                return true;
            }
        }
        return false;
    }
}
