package dev.snag.runtime.race;

/** What a method does to a thread-unsafe JDK object. */
public enum Effect {
    /** Reads anything in it. */
    READ,

    /** Reads its size or its keys, but no value that {@link #REPLACE} could change. */
    READ_SHAPE,

    /** Reads the element whose index is the first argument. */
    GET_AT,

    /** A look-up by key, which reorders a map that is kept in access order. */
    LOOK_UP,

    /** Replaces some element, and leaves the structure alone. Two of these may well be on different elements. */
    REPLACE,

    /** Replaces the element whose index is the first argument. */
    SET_AT,

    /** Replaces all the elements of a list, or of the part that a view shows. */
    REPLACE_ALL,

    /** Changes anything in it. */
    WRITE;

    boolean writes() {
        return compareTo(REPLACE) >= 0;
    }
}
