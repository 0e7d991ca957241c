package dev.snag.runtime.util;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** State that is attached to an object by identity. It is its own weak reference, which saves an object and a load. */
public class WeakEntry extends WeakReference<@Nullable Object> {
    final int hash;

    /** The key is null for state that never goes into a table. */
    protected WeakEntry(@Nullable Object key) {
        super(key);
        hash = System.identityHashCode(key);
    }

    /** Called once, after the key was collected. */
    protected void dropped() {}
}
