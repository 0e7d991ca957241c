package dev.snag.runtime.race;

/** What a method does to a thread-unsafe JDK object. */
public enum Effect {
    /** Reads anything in it. */
    READ,

    /** Reads its size or its keys, but no value that {@link #REPLACE} could change. */
    READ_SHAPE,

    /** Reads the one element whose index or key is the first argument. */
    GET_AT,

    /** A look-up by key, which reorders a map that is kept in access order. */
    LOOK_UP,

    /** Replaces some element, and leaves the structure alone. Two of these may well be on different elements. */
    REPLACE,

    /** Replaces the one element whose index or key is the first argument. */
    SET_AT,

    /** Replaces all the elements of a list, or of the part that a view shows. */
    REPLACE_ALL,

    /** Adds a key, or else replaces its value. */
    PUT,

    /** Adds a key, or else only looks it up. */
    PUT_IF_ABSENT,

    /** May add or remove a key. If it does neither, it has replaced the value unless it returns null or false. */
    UPDATE,

    /** One of the last three that has thrown. It has looked for its key, unless a view refused it. */
    FAILED_UPDATE,

    /** Changes anything in it. */
    WRITE;

    /** Whether only the call's outcome tells if it changed the structure. */
    boolean dependsOnOutcome() {
        return this == PUT || this == PUT_IF_ABSENT || this == UPDATE;
    }

    /** What such a call has turned out to do. {@code succeeded} is false if it returned null or false. */
    public Effect withOutcome(boolean changedStructure, boolean succeeded) {
        if (changedStructure) {
            return WRITE;
        }
        return this == PUT || (this == UPDATE && succeeded) ? SET_AT : LOOK_UP;
    }

    boolean isOnOneElement() {
        return this == GET_AT || this == SET_AT;
    }

    boolean writes() {
        return compareTo(REPLACE) >= 0;
    }
}
