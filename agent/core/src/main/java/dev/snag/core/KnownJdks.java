package dev.snag.core;

/** The JDKs whose insides Snag's tables describe. */
public final class KnownJdks {
    static final int NEWEST = 25;

    private KnownJdks() {}

    public static boolean includeThisOne() {
        return Runtime.version().feature() <= NEWEST;
    }
}
