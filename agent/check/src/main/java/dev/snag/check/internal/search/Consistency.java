package dev.snag.check.internal.search;

/** Which order between operations a witness must keep. */
public enum Consistency {
    /** That of real time (Herlihy and Wing, 1990). */
    LINEARIZABLE("linearizable"),

    /** That of each thread (Lamport, 1979). */
    SEQUENTIAL("sequentially consistent");

    public final String adjective;

    Consistency(String adjective) {
        this.adjective = adjective;
    }
}
