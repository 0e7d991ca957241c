package dev.snag.runtime.code;

import dev.snag.runtime.Part;
import org.jspecify.annotations.Nullable;

/** A field of a rewritten class. */
public final class WovenField {
    /** Part of the name of every member and class that Snag adds. */
    public static final String MARK = "$snag$";

    /** The epoch in which the object was made; one for each class that has shadowed instance fields. */
    public static final String BIRTH = MARK + "birth";

    /** Holds the object's {@code SyncState}, which saves a look-up in a weak table. */
    public static final String STATE = MARK + "state";

    public static final String LAST_WRITE = MARK + "write";
    public static final String LAST_READ = MARK + "read";
    public static final String READERS = MARK + "readers";
    public static final String CLOCK = MARK + "clock";
    public static final String WITNESS = MARK + "witness";

    public final String name;
    public final int modifiers;
    public final boolean isReference;

    /** Whether it has a shadow: {@linkplain WovenClass#hasShadowBeside beside it}, or else in the runtime. */
    public final boolean shadowed;

    /** Null unless it is the product's, and not final. */
    public @Nullable SharingRow row;

    /** The race detector's part, which all sites that access the field share; guarded by this. */
    public @Nullable Part<WovenField> variable;

    public WovenField(String name, int modifiers, boolean isReference, boolean shadowed) {
        this.name = name;
        this.modifiers = modifiers;
        this.isReference = isReference;
        this.shadowed = shadowed;
    }
}
