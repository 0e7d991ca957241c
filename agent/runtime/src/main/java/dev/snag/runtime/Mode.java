package dev.snag.runtime;

/** What is being detected. Set once, before any hook is live. */
public final class Mode {
    public static boolean races;
    public static boolean deadlocks;

    private Mode() {}
}
