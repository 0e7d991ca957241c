package dev.snag.runtime.race;

/** Counts the objects on which a race could not be ruled out, because a thread met accesses that hot code had left without a record. */
public final class Unjudged {
    private static long count;

    private Unjudged() {}

    public static synchronized long count() {
        return count;
    }

    static synchronized void add() {
        count++;
    }
}
