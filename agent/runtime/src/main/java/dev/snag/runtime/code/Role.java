package dev.snag.runtime.code;

/** What the synchronisation in a class means to the application. */
public enum Role {
    /** Not the JDK's. */
    APPLICATION,

    /** The JDK's, on objects that the application owns: it orders, and counts for lock order. */
    SHARED,

    /** The JDK's own, behind a real hand-off: it orders, but adds no lock order. */
    PRIVATE,

    /** Left alone, because a hook states the class's documented contract instead. */
    CONTRACT,

    /** It guards the JDK's own housekeeping, and orders only application code that runs under it. */
    INCIDENTAL,

    /** Incidental, and too close to the JVM or to Snag's own hooks to be rewritten. */
    UNTOUCHED;

    public boolean orders() {
        return this == APPLICATION || this == SHARED || this == PRIVATE;
    }

    /** Whether its locks count for lock order and show in findings. */
    public boolean isVisible() {
        return this == APPLICATION || this == SHARED;
    }

    public boolean isHousekeeping() {
        return this == INCIDENTAL || this == UNTOUCHED;
    }
}
