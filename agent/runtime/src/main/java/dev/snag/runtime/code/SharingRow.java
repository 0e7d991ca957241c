package dev.snag.runtime.code;

import org.jspecify.annotations.Nullable;

/** How far threads have shared one field of the product's, or its contents, in any object. It only rises, and may be read stale. */
public final class SharingRow {
    public static final int UNUSED = 0;
    public static final int ONE_THREAD = 1;
    public static final int READ_ONLY = 2;
    public static final int LOCKED = 3;
    public static final int ORDERED = 4;
    public static final int RACY = 5;

    public final String subject;

    public int state;

    /** The first lock that two threads both held as they met. */
    public @Nullable LockLabel lock;

    /** For a row of contents: its field has held an array or a checked JDK object. */
    public boolean hasHeld;

    /** The test that was last told of a meeting here. Any value will do. */
    public long toldScope = -1;

    public SharingRow(String subject) {
        this.subject = subject;
    }

    public void raise(int reached, @Nullable LockLabel common) {
        if (state < reached) {
            synchronized (this) {
                lock = lock != null ? lock : common;
                state = Math.max(state, reached);
            }
        }
    }
}
