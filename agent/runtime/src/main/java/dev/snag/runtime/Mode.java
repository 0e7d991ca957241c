package dev.snag.runtime;

/** What is being detected. Set once, before any hook is live. */
public final class Mode {
    public static boolean races;
    public static boolean deadlocks;

    /** The scheduler's hooks are woven too. */
    public static boolean explores;

    /** The agent came after the JVM's start. */
    public static boolean attached;

    /** Whether Snag may write into HotSpot's table of flags. */
    public static boolean changesJvmFlags;

    private Mode() {}
}
