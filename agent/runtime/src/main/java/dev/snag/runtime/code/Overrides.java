package dev.snag.runtime.code;

import java.util.HashSet;
import java.util.Set;

/** The methods of an application's class that take the place of a thread-unsafe JDK superclass's. */
public final class Overrides {
    /** Each is a {@link #signature}. */
    public final Set<String> methods = new HashSet<>();

    /**
     * One of them locks, or does without the superclass. An inherited method that is built on it may then be safe, or
     * touch nothing of the superclass's.
     */
    public boolean opaque;

    /** Leaves out the parameters' types, which a subclass narrows. */
    public static String signature(String name, int parameterCount) {
        return name + "/" + parameterCount;
    }

    public void addAll(Overrides others) {
        methods.addAll(others.methods);
        opaque |= others.opaque;
    }
}
