package dev.snag.runtime.util;

public final class Hashes {

    private Hashes() {}

    /** Folds {@code value} into {@code hash}; the order of values matters. */
    public static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
        return mixed ^ (mixed >>> 29);
    }
}
