package dev.snag.core.base;

/** The JDKs whose insides Snag's tables describe. */
public final class KnownJdks {
    public static final int NEWEST = 27;

    private KnownJdks() {}

    public static boolean includeThisOne() {
        return Runtime.version().feature() <= NEWEST;
    }
}
