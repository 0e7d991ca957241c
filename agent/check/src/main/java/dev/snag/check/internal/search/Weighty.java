package dev.snag.check.internal.search;

/** A state that knows better than the search's guess how much memory it takes. */
public interface Weighty {
    /** About how many bytes it does not share with the state before it. */
    long bytes();
}
