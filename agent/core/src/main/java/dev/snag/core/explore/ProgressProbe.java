package dev.snag.core.explore;

/**
 * What a progress check does to one run.
 *
 * @param thread whom it is about
 * @param step after how many steps of that thread it begins
 * @param bound how many steps of its own an operation may take from then on
 */
record ProgressProbe(Kind kind, int thread, int step, int bound) {
    static final ProgressProbe NONE = new ProgressProbe(Kind.NONE, 0, 0, 0);

    /** Tokens hold these by their codes. */
    enum Kind {
        NONE(0),

        /** Only the bound. */
        BOUND(1),

        FREEZE_IT(2),
        FREEZE_THE_OTHERS(3),

        /** The others repeat their operations until it has ended. */
        STARVE_IT(4);

        final int code;

        Kind(int code) {
            this.code = code;
        }
    }
}
