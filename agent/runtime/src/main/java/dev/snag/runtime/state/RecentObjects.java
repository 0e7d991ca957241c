package dev.snag.runtime.state;

import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's memory of the objects that have no room for state of their own: which one each site last met, and which
 * ones the thread has made in its present epoch.
 *
 * <p>The latter are <em>newborn</em>. Until their maker's next release, another thread can reach them only through a
 * race that is itself reported, so their accesses need no record, and they need no entry in a weak table.
 *
 * <p>All of it is in one array that is only weakly reachable, so it keeps nothing alive past a collection.
 */
public final class RecentObjects {
    private static final int SITES = 128;
    private static final int NURSERY = 16;
    private static final int NURSERY_START = 2 * SITES;
    private static final WeakReference<@Nullable Object[]> NONE = new WeakReference<>(null);

    private WeakReference<@Nullable Object[]> cells = NONE;
    private long nurseryEpoch;
    private int births;

    /** Remembered in place of a newborn's state; a new one for each epoch. */
    private Object newbornToken = new Object();

    /** What {@link #remember} was told about this object at this site, or null. */
    @ForceInline
    public @Nullable Object recall(int site, Object object) {
        Object[] known = cells.get();
        int at = 2 * (site & (SITES - 1));
        return known != null && known[at] == object ? known[at + 1] : null;
    }

    public void remember(int site, Object object, Object state) {
        Object[] known = cells();
        int at = 2 * (site & (SITES - 1));
        known[at] = object;
        known[at + 1] = state;
    }

    public void born(Object object, long epoch) {
        if (nurseryEpoch != epoch) {
            nurseryEpoch = epoch;
            births = 0;
            newbornToken = new Object();
        }
        cells()[NURSERY_START + (births & (NURSERY - 1))] = object;
        births = births == 2 * NURSERY - 1 ? NURSERY : births + 1;
    }

    /** Whether what {@link #recall} gave stands for an object that is still newborn. */
    @ForceInline
    public boolean isNewbornToken(@Nullable Object recalled, long epoch) {
        return recalled == newbornToken && nurseryEpoch == epoch;
    }

    /** Searches the latest births, and remembers a hit for this site. */
    public boolean findNewborn(int site, Object object, long epoch) {
        Object[] known = cells.get();
        if (known != null && nurseryEpoch == epoch) {
            for (int birth = births - 1; birth >= Math.max(0, births - NURSERY); birth--) {
                if (known[NURSERY_START + (birth & (NURSERY - 1))] == object) {
                    remember(site, object, newbornToken);
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Object[] cells() {
        Object[] known = cells.get();
        if (known == null) {
            known = new Object[NURSERY_START + NURSERY];
            cells = new WeakReference<>(known);
        }
        return known;
    }
}
