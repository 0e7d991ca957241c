package dev.snag.runtime.thread;

import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's memory of which object each site last met, and of that object's state. It is only weakly reachable, so
 * it keeps nothing alive past a collection.
 */
public final class RecentObjects {
    private static final int SITES = 32;
    private static final WeakReference<@Nullable Object[]> NONE = new WeakReference<>(null);

    private WeakReference<@Nullable Object[]> cells = NONE;

    /** What {@link #remember} was told about this object at this site, or null. */
    @ForceInline
    public @Nullable Object recall(int site, Object object) {
        Object[] known = cells.get();
        int at = 2 * (site & (SITES - 1));
        return known != null && known[at] == object ? known[at + 1] : null;
    }

    public void remember(int site, Object object, Object state) {
        Object[] known = cells.get();
        if (known == null) {
            known = new Object[2 * SITES];
            cells = new WeakReference<>(known);
        }
        int at = 2 * (site & (SITES - 1));
        known[at] = object;
        known[at + 1] = state;
    }
}
